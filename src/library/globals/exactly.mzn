include "exactly_int.mzn";
include "exactly_set.mzn";

% Exactly `n` elements of `xs` equal `value`.
predicate exactly(int: n, array[$X] of var int: xs, int: value) =
  exactly_int(n, array1d(xs), value);
predicate exactly(int: n, array[$X] of var set of int: xs, set of int: value) =
  exactly_set(n, array1d(xs), value);
