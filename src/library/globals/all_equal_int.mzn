include "fzn_all_equal_int.mzn";

predicate all_equal_int(array[int] of var int: xs) = fzn_all_equal_int(xs);
