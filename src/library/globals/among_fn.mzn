include "among.mzn";

% How many elements of `xs` take a value in `values`.
function var int: among(array[$X] of var int: xs, set of int: values) :: promise_total =
  let { var 0..length(xs): n; constraint among(n, xs, values) } in n;
function int: among(array[$X] of int: xs, set of int: values) = count(x in xs)(x in values);
