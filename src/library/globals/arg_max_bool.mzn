include "fzn_arg_max_bool.mzn";

predicate maximum_arg_bool(array[int] of var bool: xs, var int: i) = fzn_maximum_arg_bool(xs, i);
