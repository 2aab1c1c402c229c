include "fzn_increasing_int.mzn";

predicate increasing_int(array[int] of var int: xs) = fzn_increasing_int(xs);
