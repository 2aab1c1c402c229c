predicate fzn_member_float(array[int] of var float: xs, var float: value) =
  exists(i in index_set(xs))(xs[i] = value);
