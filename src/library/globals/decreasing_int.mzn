include "fzn_decreasing_int.mzn";
include "increasing_int.mzn";

predicate decreasing_int(array[$X] of var int: x) =
  if fs_solver_has("increasing_int") then increasing_int(reverse(array1d(x)))
  else fzn_decreasing_int(array1d(x)) endif;
