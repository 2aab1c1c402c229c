predicate fzn_member_set(array[int] of var set of int: xs, var set of int: value) =
  exists(i in index_set(xs))(xs[i] = value);
