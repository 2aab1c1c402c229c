include "fs_first_branch.mzn";

predicate fzn_if_then_else_var_opt_int(array[int] of var bool: c, array[int] of var opt int: x, var opt int: y) =
  fs_first_branch(c, x, y);
