include "fs_first_true.mzn";

predicate fzn_arg_val_float(array[int] of var float: xs, var float: value, var int: i) =
  fs_first_true(array1d(index_set(xs), [x = value | x in xs]), i);
