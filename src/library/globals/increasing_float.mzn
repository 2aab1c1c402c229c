include "fzn_increasing_float.mzn";

predicate increasing_float(array[int] of var float: xs) = fzn_increasing_float(xs);
