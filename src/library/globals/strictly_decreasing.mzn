include "fzn_strictly_decreasing_bool.mzn";
include "fzn_strictly_decreasing_float.mzn";
include "fzn_strictly_decreasing_float_opt.mzn";
include "fzn_strictly_decreasing_int.mzn";
include "fzn_strictly_decreasing_int_opt.mzn";
include "fzn_strictly_decreasing_set.mzn";

% Each element is more than the next. Absent elements are passed over.
predicate strictly_decreasing(array[$X] of var bool: xs) =
  fzn_strictly_decreasing_bool(array1d(xs));
predicate strictly_decreasing(array[$X] of var int: xs) = fzn_strictly_decreasing_int(array1d(xs));
predicate strictly_decreasing(array[$X] of var float: xs) =
  fzn_strictly_decreasing_float(array1d(xs));
predicate strictly_decreasing(array[$X] of var set of int: xs) =
  fzn_strictly_decreasing_set(array1d(xs));
predicate strictly_decreasing(array[$X] of var opt int: xs) =
  fzn_strictly_decreasing_int_opt(array1d(xs));
predicate strictly_decreasing(array[$X] of var opt float: xs) =
  fzn_strictly_decreasing_float_opt(array1d(xs));
