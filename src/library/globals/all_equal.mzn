include "all_equal_int.mzn";
include "all_equal_set.mzn";

% All elements are equal.
predicate all_equal(array[$X] of var int: xs) = all_equal_int(array1d(xs));
predicate all_equal(array[$X] of var set of int: xs) = all_equal_set(array1d(xs));
