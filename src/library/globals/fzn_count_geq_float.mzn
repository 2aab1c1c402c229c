predicate fzn_count_geq_float(array[int] of var float: xs, var float: value, var int: n) =
  n >= sum(i in index_set(xs))(bool2int(xs[i] = value));
