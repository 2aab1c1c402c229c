include "fzn_increasing_float.mzn";

predicate increasing_float(array[$X] of var float: x) = fzn_increasing_float(array1d(x));
