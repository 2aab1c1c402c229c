predicate fzn_increasing_float(array[int] of var float: xs) =
  forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] <= xs[i + 1]);
