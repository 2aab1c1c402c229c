include "fs_solvers_count.mzn";

predicate fzn_count_lt(array[int] of var int: xs, var int: value, var int: n) =
  n < fs_solvers_count(xs, value);
