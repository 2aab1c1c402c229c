include "fzn_all_different_int.mzn";

predicate all_different_int(array[int] of var int: xs) = fzn_all_different_int(xs);
