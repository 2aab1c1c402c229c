include "fzn_strictly_increasing_float.mzn";

predicate fzn_strictly_decreasing_float(array[int] of var float: xs) =
  if fs_solver_has("strictly_increasing_float") then fzn_strictly_increasing_float(reverse(xs))
  else forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] > xs[i + 1]) endif;
