include "fzn_decreasing_float.mzn";

predicate decreasing_float(array[int] of var float: xs) = fzn_decreasing_float(xs);
