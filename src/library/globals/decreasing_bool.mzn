include "fzn_decreasing_bool.mzn";

predicate decreasing_bool(array[int] of var bool: xs) = fzn_decreasing_bool(xs);
