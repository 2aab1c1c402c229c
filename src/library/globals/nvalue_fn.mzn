include "nvalue.mzn";

% The number of distinct values in `xs`.
function var int: nvalue(array[$X] of var int: xs) :: promise_total =
  let { var min(1, length(xs))..length(xs): n; constraint nvalue(n, xs) } in n;
function int: nvalue(array[$X] of int: xs) = card(array2set(xs));
function var int: nvalue(array[$X] of var opt int: xs) :: promise_total =
  let { var 0..length(xs): n; constraint nvalue(n, xs) } in n;
function int: nvalue(array[$X] of opt int: xs) = card(array2set(xs));
