include "at_most_int.mzn";
include "at_most_set.mzn";

% At most `n` elements of `xs` equal `value`.
predicate at_most(int: n, array[$X] of var int: xs, int: value) =
  at_most_int(n, array1d(xs), value);
predicate at_most(int: n, array[$X] of var set of int: xs, set of int: value) =
  at_most_set(n, array1d(xs), value);
predicate atmost(int: n, array[$X] of var int: xs, int: value) = at_most(n, xs, value);
predicate atmost(int: n, array[$X] of var set of int: xs, set of int: value) =
  at_most(n, xs, value);
