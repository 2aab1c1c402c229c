include "at_least_int.mzn";
include "at_least_set.mzn";

% At least `n` elements of `xs` equal `value`.
predicate at_least(int: n, array[$X] of var int: xs, int: value) =
  at_least_int(n, array1d(xs), value);
predicate at_least(int: n, array[$X] of var set of int: xs, set of int: value) =
  at_least_set(n, array1d(xs), value);
predicate atleast(int: n, array[$X] of var int: xs, int: value) = at_least(n, xs, value);
predicate atleast(int: n, array[$X] of var set of int: xs, set of int: value) =
  at_least(n, xs, value);
