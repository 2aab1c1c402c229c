predicate fzn_count_geq_bool(array[int] of var bool: xs, var bool: value, var int: n) =
  n >= sum(i in index_set(xs))(bool2int(xs[i] = value));
