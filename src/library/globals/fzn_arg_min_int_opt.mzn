include "fs_absent.mzn";
include "fzn_arg_min_int.mzn";

predicate fzn_minimum_arg_int_opt(array[int] of var opt int: xs, var int: i) =
  fzn_minimum_arg_int(array1d(index_set(xs), fs_or_highest(xs)), i);
