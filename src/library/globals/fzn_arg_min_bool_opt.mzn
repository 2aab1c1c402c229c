include "fzn_arg_max_int.mzn";

predicate fzn_minimum_arg_bool_opt(array[int] of var opt bool: xs, var int: i) =
  fzn_maximum_arg_int(array1d(index_set(xs),
    [bool2int(occurs(x)) + bool2int(x = false) | x in xs]), i);
