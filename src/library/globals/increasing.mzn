include "fzn_increasing_bool_opt.mzn";
include "fzn_increasing_float_opt.mzn";
include "fzn_increasing_int_opt.mzn";
include "increasing_bool.mzn";
include "increasing_float.mzn";
include "increasing_int.mzn";
include "increasing_set.mzn";

% Each element is at most the next. Absent elements are passed over.
predicate increasing(array[$X] of var bool: xs) = increasing_bool(array1d(xs));
predicate increasing(array[$X] of var int: xs) = increasing_int(array1d(xs));
predicate increasing(array[$X] of var float: xs) = increasing_float(array1d(xs));
predicate increasing(array[$X] of var set of int: xs) = increasing_set(array1d(xs));
predicate increasing(array[$X] of var opt bool: xs) = fzn_increasing_bool(array1d(xs));
predicate increasing(array[$X] of var opt int: xs) = fzn_increasing_int_opt(array1d(xs));
predicate increasing(array[$X] of var opt float: xs) = fzn_increasing_float_opt(array1d(xs));
