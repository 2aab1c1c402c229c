include "distribute.mzn";

% How often each element of `cover` occurs in `xs`.
function array[$X] of var int: distribute(
    array[$X] of var int: cover, array[$Y] of var int: xs
) :: promise_total =
  let {
    array[1..length(cover)] of var 0..length(xs): n;
    constraint distribute(n, array1d(cover), xs);
  } in arrayXd(cover, n);
function array[$X] of int: distribute(array[$X] of int: cover, array[$Y] of int: xs) =
  arrayXd(cover, [count(x in xs)(x = v) | v in cover]);
