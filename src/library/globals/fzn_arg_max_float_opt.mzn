include "fs_absent.mzn";
include "fzn_arg_max_float.mzn";

predicate fzn_maximum_arg_float_opt(array[int] of var opt float: xs, var int: i) =
  fzn_maximum_arg_float(array1d(index_set(xs), fs_or_lowest(xs)), i);
