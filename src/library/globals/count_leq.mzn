include "fzn_count_leq.mzn";
include "fzn_count_leq_bool.mzn";
include "fzn_count_leq_bool_par.mzn";
include "fzn_count_leq_float.mzn";
include "fzn_count_leq_par.mzn";
include "fzn_count_leq_set.mzn";

% `n` is at most the number of times that `value` occurs in `xs`.
predicate count_leq(array[$X] of var int: xs, var int: value, var int: n) =
  fzn_count_leq(array1d(xs), value, n);
predicate count_leq(array[$X] of var int: xs, int: value, int: n) =
  fzn_count_leq_par(array1d(xs), value, n);
predicate count_leq(array[$X] of var bool: xs, var bool: value, var int: n) =
  fzn_count_leq_bool(array1d(xs), value, n);
predicate count_leq(array[$X] of var float: xs, var float: value, var int: n) =
  fzn_count_leq_float(array1d(xs), value, n);
predicate count_leq(array[$X] of var set of int: xs, var set of int: value, var int: n) =
  fzn_count_leq_set(array1d(xs), value, n);
predicate count_leq(array[$X] of var opt int: xs, var int: value, var int: n) =
  fzn_count_leq_bool([x = value | x in array1d(xs)], true, n);
% Without this, a fixed Boolean value would fit the integer form as well as the Boolean one.
predicate count_leq(array[$X] of var bool: xs, bool: value, int: n) =
  fzn_count_leq_bool_par(array1d(xs), value, n);
