include "fzn_among.mzn";

% `n` elements of `xs` take a value in `values`.
predicate among(var int: n, array[$X] of var int: xs, set of int: values) =
  fzn_among(n, array1d(xs), values);
