include "fzn_decreasing_set.mzn";

predicate decreasing_set(array[int] of var set of int: xs) = fzn_decreasing_set(xs);
