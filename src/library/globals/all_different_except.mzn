include "fzn_alldifferent_except.mzn";

% No two elements are equal, unless their value is in `except`.
predicate all_different_except(array[$X] of var int: xs, set of int: except) =
  fzn_alldifferent_except(array1d(xs), except);
predicate alldifferent_except(array[$X] of var int: xs, set of int: except) =
  fzn_alldifferent_except(array1d(xs), except);
