predicate fzn_strictly_decreasing_bool(array[int] of var bool: xs) =
  forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] > xs[i + 1]);
