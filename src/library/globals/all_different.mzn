include "all_different_int.mzn";
include "all_different_set.mzn";
include "fzn_all_different_int_opt.mzn";
include "fzn_alldifferent_except.mzn";
include "fzn_alldifferent_except_0.mzn";

% No two elements are equal.
predicate all_different(array[$X] of var int: xs) = all_different_int(array1d(xs));
predicate all_different(array[$X] of var set of int: xs) = all_different_set(array1d(xs));
predicate alldifferent(array[$X] of var int: xs) = all_different_int(array1d(xs));
predicate alldifferent(array[$X] of var set of int: xs) = all_different_set(array1d(xs));

% Absent elements may repeat.
predicate all_different(array[$X] of var opt int: xs) = fzn_all_different_int_opt(array1d(xs));
predicate alldifferent(array[$X] of var opt int: xs) = fzn_all_different_int_opt(array1d(xs));

% The values in `except` may repeat.
predicate all_different(array[$X] of var int: xs, set of int: except) =
  if card(except) = 0 then all_different_int(array1d(xs))
  elseif except = {0} then fzn_alldifferent_except_0(array1d(xs))
  else fzn_alldifferent_except(array1d(xs), except) endif;
predicate alldifferent(array[$X] of var int: xs, set of int: except) = all_different(xs, except);
