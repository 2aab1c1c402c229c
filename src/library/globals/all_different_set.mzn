include "fzn_all_different_set.mzn";

predicate all_different_set(array[int] of var set of int: x) = fzn_all_different_set(x);
