include "global_cardinality.mzn";

% How often each value of `cover` occurs in `xs`.
function array[$Y] of var int: global_cardinality(
    array[$X] of var int: xs, array[$Y] of int: cover
) :: promise_total =
  let {
    array[1..length(cover)] of var 0..length(xs): n;
    constraint global_cardinality(array1d(xs), array1d(cover), n);
  } in arrayXd(cover, n);
function array[$Y] of var int: global_cardinality(
    array[$X] of var opt int: xs, array[$Y] of int: cover
) :: promise_total =
  let {
    array[1..length(cover)] of var 0..length(xs): n;
    constraint global_cardinality(array1d(xs), array1d(cover), n);
  } in arrayXd(cover, n);
function array[$Y] of var int: global_cardinality(
    array[$X] of var set of int: xs, array[$Y] of int: cover
) :: promise_total =
  let {
    array[1..length(cover)] of var 0..length(xs): n;
    constraint global_cardinality(array1d(xs), array1d(cover), n);
  } in arrayXd(cover, n);
function array[$Y] of int: global_cardinality(array[$X] of int: xs, array[$Y] of int: cover) =
  arrayXd(cover, [count(x in xs)(x = v) | v in cover]);
