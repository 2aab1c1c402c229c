predicate fzn_member_bool(array[int] of var bool: xs, var bool: value) =
  exists(i in index_set(xs))(xs[i] = value);
