include "fzn_decreasing_float.mzn";
include "increasing_float.mzn";

predicate decreasing_float(array[$X] of var float: x) =
  if fs_solver_has("increasing_float") then increasing_float(reverse(array1d(x)))
  else fzn_decreasing_float(array1d(x)) endif;
