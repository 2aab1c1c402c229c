include "fzn_decreasing_int.mzn";

predicate decreasing_int(array[int] of var int: xs) = fzn_decreasing_int(xs);
