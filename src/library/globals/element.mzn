include "element_bool.mzn";
include "element_float.mzn";
include "element_int.mzn";
include "element_set.mzn";

% `y` is `xs[i]`.
predicate element(var int: i, array[int] of var bool: xs, var bool: y) = element_bool(i, xs, y);
predicate element(var int: i, array[int] of var int: xs, var int: y) = element_int(i, xs, y);
predicate element(var int: i, array[int] of var float: xs, var float: y) = element_float(i, xs, y);
predicate element(var int: i, array[int] of var set of int: xs, var set of int: y) =
  element_set(i, xs, y);
