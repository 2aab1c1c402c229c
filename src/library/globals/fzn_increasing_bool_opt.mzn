predicate fzn_increasing_bool(array[int] of var opt bool: xs) =
  forall(i, j in index_set(xs) where i < j)(xs[i] != true \/ xs[j] != false);
