include "fs_first_branch.mzn";

predicate fzn_if_then_else_var_set(array[int] of var bool: c, array[int] of var set of int: x, var set of int: y) =
  fs_first_branch(c, x, y);
