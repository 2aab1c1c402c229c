include "fzn_value_precede_int_opt.mzn";
include "value_precede_int.mzn";
include "value_precede_set.mzn";

% Before the first `after` in `xs` there is an `before`. For sets: before the first with `after` but not `before`
% there is one with `before` but not `after`.
predicate value_precede(int: before, int: after, array[int] of var int: xs) =
  value_precede_int(before, after, array1d(xs));
predicate value_precede(int: before, int: after, array[int] of var opt int: xs) =
  fzn_value_precede_int_opt(before, after, array1d(xs));
predicate value_precede(int: before, int: after, array[int] of var set of int: xs) =
  value_precede_set(before, after, array1d(xs));
