include "fzn_count_neq.mzn";
include "fzn_count_neq_bool.mzn";
include "fzn_count_neq_bool_par.mzn";
include "fzn_count_neq_float.mzn";
include "fzn_count_neq_par.mzn";
include "fzn_count_neq_set.mzn";

% `n` differs from the number of times that `value` occurs in `xs`.
predicate count_neq(array[$X] of var int: xs, var int: value, var int: n) =
  fzn_count_neq(array1d(xs), value, n);
predicate count_neq(array[$X] of var int: xs, int: value, int: n) =
  fzn_count_neq_par(array1d(xs), value, n);
predicate count_neq(array[$X] of var bool: xs, var bool: value, var int: n) =
  fzn_count_neq_bool(array1d(xs), value, n);
predicate count_neq(array[$X] of var float: xs, var float: value, var int: n) =
  fzn_count_neq_float(array1d(xs), value, n);
predicate count_neq(array[$X] of var set of int: xs, var set of int: value, var int: n) =
  fzn_count_neq_set(array1d(xs), value, n);
predicate count_neq(array[$X] of var opt int: xs, var int: value, var int: n) =
  fzn_count_neq_bool([x = value | x in array1d(xs)], true, n);
% Without this, a fixed Boolean value would fit the integer form as well as the Boolean one.
predicate count_neq(array[$X] of var bool: xs, bool: value, int: n) =
  fzn_count_neq_bool_par(array1d(xs), value, n);
