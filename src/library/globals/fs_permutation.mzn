include "all_different_int.mzn";

% For where it is implied that the elements differ. Only a solver's own constraint is worth saying it with.
predicate fs_also_different(array[int] of var int: x) =
  if fs_solver_has("all_different_int") then all_different_int(array1d(x)) else true endif;
