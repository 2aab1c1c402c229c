include "minimum_int.mzn";

% `min_value` is the smallest element of `xs`.
predicate minimum(var int: min_value, array[$X] of var int: xs) =
  minimum_int(min_value, array1d(xs));
predicate minimum(var float: min_value, array[$X] of var float: xs) = min_value = min(xs);
