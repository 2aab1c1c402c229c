include "fs_first_branch.mzn";

% b says whether the branch that is taken is defined.
predicate fzn_if_then_else_partiality(array[int] of var bool: c, array[int] of var bool: def, var bool: b) =
  fs_first_branch(c, def, b);
