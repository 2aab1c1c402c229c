include "fs_absent.mzn";
include "fzn_arg_max_int.mzn";

predicate fzn_maximum_arg_int_opt(array[int] of var opt int: xs, var int: i) =
  fzn_maximum_arg_int(array1d(index_set(xs), fs_or_lowest(xs)), i);
