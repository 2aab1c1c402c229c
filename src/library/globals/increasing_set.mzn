include "fzn_increasing_set.mzn";

predicate increasing_set(array[int] of var set of int: xs) = fzn_increasing_set(xs);
