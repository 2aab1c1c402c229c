include "fs_first_true.mzn";

predicate fzn_arg_val_float_opt(array[int] of var opt float: xs, var opt float: value, var int: i) =
  fs_first_true(array1d(index_set(xs), [x = value | x in xs]), i);
