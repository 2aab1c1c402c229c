include "fzn_value_precede_int_opt.mzn";
include "value_precede_int.mzn";
include "value_precede_set.mzn";

% Before the first `t` in `xs` there is an `s`. For sets: before the first with `t` but not `s`
% there is one with `s` but not `t`.
predicate value_precede(int: s, int: t, array[int] of var int: xs) =
  value_precede_int(s, t, array1d(xs));
predicate value_precede(int: s, int: t, array[int] of var opt int: xs) =
  fzn_value_precede_int_opt(s, t, array1d(xs));
predicate value_precede(int: s, int: t, array[int] of var set of int: xs) =
  value_precede_set(s, t, array1d(xs));
