include "fzn_count_lt.mzn";
include "fzn_count_lt_bool.mzn";
include "fzn_count_lt_bool_par.mzn";
include "fzn_count_lt_float.mzn";
include "fzn_count_lt_par.mzn";
include "fzn_count_lt_set.mzn";

% `n` is less than the number of times that `value` occurs in `xs`.
predicate count_lt(array[$X] of var int: xs, var int: value, var int: n) =
  fzn_count_lt(array1d(xs), value, n);
predicate count_lt(array[$X] of var int: xs, int: value, int: n) =
  fzn_count_lt_par(array1d(xs), value, n);
predicate count_lt(array[$X] of var bool: xs, var bool: value, var int: n) =
  fzn_count_lt_bool(array1d(xs), value, n);
predicate count_lt(array[$X] of var float: xs, var float: value, var int: n) =
  fzn_count_lt_float(array1d(xs), value, n);
predicate count_lt(array[$X] of var set of int: xs, var set of int: value, var int: n) =
  fzn_count_lt_set(array1d(xs), value, n);
predicate count_lt(array[$X] of var opt int: xs, var int: value, var int: n) =
  fzn_count_lt_bool([x = value | x in array1d(xs)], true, n);
% Without this, a fixed Boolean value would fit the integer form as well as the Boolean one.
predicate count_lt(array[$X] of var bool: xs, bool: value, int: n) =
  fzn_count_lt_bool_par(array1d(xs), value, n);
