include "fs_first_true.mzn";

predicate fzn_arg_val_int_opt(array[int] of var opt int: xs, var opt int: value, var int: i) =
  fs_first_true(array1d(index_set(xs), [x = value | x in xs]), i);
