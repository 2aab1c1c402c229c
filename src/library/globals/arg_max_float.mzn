include "fzn_arg_max_float.mzn";

predicate maximum_arg_float(array[int] of var float: xs, var int: i) = fzn_maximum_arg_float(xs, i);
