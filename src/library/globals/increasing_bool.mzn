include "fzn_increasing_bool.mzn";

predicate increasing_bool(array[int] of var bool: xs) = fzn_increasing_bool(xs);
