include "count_eq.mzn";
include "count_fn.mzn";
include "count_geq.mzn";
include "count_gt.mzn";
include "count_leq.mzn";
include "count_lt.mzn";
include "count_neq.mzn";

% `value` occurs `n` times in `xs`.
predicate count(array[$X] of var int: xs, var int: value, var int: n) = count_eq(xs, value, n);
predicate count(array[$X] of var bool: xs, var bool: value, var int: n) = count_eq(xs, value, n);
predicate count(array[$X] of var float: xs, var float: value, var int: n) = count_eq(xs, value, n);
predicate count(array[$X] of var set of int: xs, var set of int: value, var int: n) =
  count_eq(xs, value, n);
predicate count(array[$X] of var opt int: xs, var int: value, var int: n) = count_eq(xs, value, n);
