include "fs_absent.mzn";
include "fzn_arg_min_float.mzn";

predicate fzn_minimum_arg_float_opt(array[int] of var opt float: xs, var int: i) =
  fzn_minimum_arg_float(array1d(index_set(xs), fs_or_highest(xs)), i);
