include "fs_first_branch.mzn";

predicate fzn_if_then_else_var_float(array[int] of var bool: c, array[int] of var float: x, var float: y) =
  fs_first_branch(c, x, y);
