include "alldifferent_except_0.mzn";

% No two elements are equal, unless they are 0.
predicate all_different_except_0(array[$X] of var int: xs) = alldifferent_except_0(array1d(xs));
