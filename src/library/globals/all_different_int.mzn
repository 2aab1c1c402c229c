include "fzn_all_different_int.mzn";

predicate all_different_int(array[int] of var int: x) = fzn_all_different_int(x);
