include "fzn_nvalue.mzn";

% `xs` takes `n` distinct values.
predicate nvalue(var int: n, array[$X] of var int: xs) = fzn_nvalue(n, array1d(xs));
