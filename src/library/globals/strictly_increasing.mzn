include "fzn_strictly_increasing_bool.mzn";
include "fzn_strictly_increasing_float.mzn";
include "fzn_strictly_increasing_float_opt.mzn";
include "fzn_strictly_increasing_int.mzn";
include "fzn_strictly_increasing_int_opt.mzn";
include "fzn_strictly_increasing_set.mzn";

% Each element is less than the next. Absent elements are passed over.
predicate strictly_increasing(array[$X] of var bool: xs) =
  fzn_strictly_increasing_bool(array1d(xs));
predicate strictly_increasing(array[$X] of var int: xs) = fzn_strictly_increasing_int(array1d(xs));
predicate strictly_increasing(array[$X] of var float: xs) =
  fzn_strictly_increasing_float(array1d(xs));
predicate strictly_increasing(array[$X] of var set of int: xs) =
  fzn_strictly_increasing_set(array1d(xs));
predicate strictly_increasing(array[$X] of var opt int: xs) =
  fzn_strictly_increasing_int_opt(array1d(xs));
predicate strictly_increasing(array[$X] of var opt float: xs) =
  fzn_strictly_increasing_float_opt(array1d(xs));
