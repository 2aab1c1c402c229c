include "sort.mzn";

% The elements of `xs` in rising order.
function array[int] of var $$E: sort(array[$X] of var $$E: xs) :: promise_total =
  let {
    array[1..length(xs)] of var if length(xs) = 0 then {} else dom_array(xs) endif: ys;
    constraint sort(array1d(xs), ys);
  } in ys;
