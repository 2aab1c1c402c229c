include "fs_first_true.mzn";

predicate fzn_arg_val_int(array[int] of var int: xs, var int: value, var int: i) =
  fs_first_true(array1d(index_set(xs), [x = value | x in xs]), i);
