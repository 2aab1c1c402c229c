include "fzn_decreasing_bool.mzn";
include "increasing_bool.mzn";

predicate decreasing_bool(array[$X] of var bool: x) =
  if fs_solver_has("increasing_bool") then increasing_bool(reverse(array1d(x)))
  else fzn_decreasing_bool(array1d(x)) endif;
