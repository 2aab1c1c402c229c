include "fs_first_branch.mzn";

predicate fzn_if_then_else_int(array[int] of var bool: c, array[int] of int: x, var int: y) =
  fs_first_branch(c, x, y);
