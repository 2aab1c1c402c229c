include "fzn_all_equal_set.mzn";

predicate all_equal_set(array[int] of var set of int: xs) = fzn_all_equal_set(xs);
