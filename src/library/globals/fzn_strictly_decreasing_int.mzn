include "fzn_strictly_increasing_int.mzn";

predicate fzn_strictly_decreasing_int(array[int] of var int: xs) =
  if fs_solver_has("strictly_increasing_int") then fzn_strictly_increasing_int(reverse(xs))
  else forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] > xs[i + 1]) endif;
