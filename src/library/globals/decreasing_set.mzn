include "fzn_decreasing_set.mzn";
include "increasing_set.mzn";

predicate decreasing_set(array[$X] of var set of int: x) =
  if fs_solver_has("increasing_set") then increasing_set(reverse(array1d(x)))
  else fzn_decreasing_set(array1d(x)) endif;
