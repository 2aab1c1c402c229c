include "decreasing_bool.mzn";
include "decreasing_float.mzn";
include "decreasing_int.mzn";
include "decreasing_set.mzn";
include "fzn_decreasing_float_opt.mzn";
include "fzn_decreasing_int_opt.mzn";

% Each element is at least the next. Absent elements are passed over.
predicate decreasing(array[$X] of var bool: xs) = decreasing_bool(array1d(xs));
predicate decreasing(array[$X] of var int: xs) = decreasing_int(array1d(xs));
predicate decreasing(array[$X] of var float: xs) = decreasing_float(array1d(xs));
predicate decreasing(array[$X] of var set of int: xs) = decreasing_set(array1d(xs));
predicate decreasing(array[$X] of var opt int: xs) = fzn_decreasing_int_opt(array1d(xs));
predicate decreasing(array[$X] of var opt float: xs) = fzn_decreasing_float_opt(array1d(xs));
