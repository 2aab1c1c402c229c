predicate fzn_decreasing_set(array[int] of var set of int: xs) =
  forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] >= xs[i + 1]);
