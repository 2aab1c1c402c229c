include "fzn_strictly_increasing_bool.mzn";

predicate fzn_strictly_decreasing_bool(array[int] of var bool: xs) =
  if fs_solver_has("strictly_increasing_bool") then fzn_strictly_increasing_bool(reverse(xs))
  else forall(i in index_set(xs) where i + 1 in index_set(xs))(xs[i] > xs[i + 1]) endif;
