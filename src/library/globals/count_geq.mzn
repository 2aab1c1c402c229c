include "fzn_count_geq.mzn";
include "fzn_count_geq_bool.mzn";
include "fzn_count_geq_bool_par.mzn";
include "fzn_count_geq_float.mzn";
include "fzn_count_geq_par.mzn";
include "fzn_count_geq_set.mzn";

% `n` is at least the number of times that `value` occurs in `xs`.
predicate count_geq(array[$X] of var int: xs, var int: value, var int: n) =
  fzn_count_geq(array1d(xs), value, n);
predicate count_geq(array[$X] of var int: xs, int: value, int: n) =
  fzn_count_geq_par(array1d(xs), value, n);
predicate count_geq(array[$X] of var bool: xs, var bool: value, var int: n) =
  fzn_count_geq_bool(array1d(xs), value, n);
predicate count_geq(array[$X] of var float: xs, var float: value, var int: n) =
  fzn_count_geq_float(array1d(xs), value, n);
predicate count_geq(array[$X] of var set of int: xs, var set of int: value, var int: n) =
  fzn_count_geq_set(array1d(xs), value, n);
predicate count_geq(array[$X] of var opt int: xs, var int: value, var int: n) =
  fzn_count_geq_bool([x = value | x in array1d(xs)], true, n);
% Without this, a fixed Boolean value would fit the integer form as well as the Boolean one.
predicate count_geq(array[$X] of var bool: xs, bool: value, int: n) =
  fzn_count_geq_bool_par(array1d(xs), value, n);
