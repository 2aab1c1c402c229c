include "maximum_int.mzn";

% `max_value` is the largest element of `xs`.
predicate maximum(var int: max_value, array[$X] of var int: xs) =
  maximum_int(max_value, array1d(xs));
predicate maximum(var float: max_value, array[$X] of var float: xs) = max_value = max(xs);
