include "all_different_except_0.mzn";
include "fzn_alldifferent_except_0.mzn";

predicate alldifferent_except_0(array[$X] of var int: xs) = fzn_alldifferent_except_0(array1d(xs));
