predicate fzn_all_different_int_opt(array[int] of var opt int: xs) =
  forall(i, j in index_set(xs) where i < j)(absent(xs[i]) \/ xs[i] != xs[j]);
