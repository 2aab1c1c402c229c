predicate fzn_symmetric_all_different(array[int] of var int: xs) =
  forall(i in index_set(xs))(xs[xs[i]] = i);
