include "fs_first_branch.mzn";

predicate fzn_if_then_else_opt_bool(array[int] of var bool: c, array[int] of opt bool: x, var opt bool: y) =
  fs_first_branch(c, x, y);
