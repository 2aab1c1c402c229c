include "fzn_increasing_set.mzn";

predicate increasing_set(array[$X] of var set of int: x) = fzn_increasing_set(array1d(x));
