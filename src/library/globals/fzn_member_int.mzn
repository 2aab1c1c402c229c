predicate fzn_member_int(array[int] of var int: xs, var int: value) =
  exists(i in index_set(xs))(xs[i] = value);
