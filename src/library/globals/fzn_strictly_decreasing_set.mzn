include "fzn_strictly_increasing_set.mzn";

predicate fzn_strictly_decreasing_set(array[int] of var set of int: xs) =
  if fs_solver_has("strictly_increasing_set") then fzn_strictly_increasing_set(reverse(xs))
  else forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] > xs[i + 1]) endif;
