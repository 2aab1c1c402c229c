include "fs_span.mzn";

% Element i is the largest of x[1..i]. x starts at 1 and is not empty.
function array[int] of var int: fs_running_max(array[int] of var int: x) :: promise_total =
  let {
    array[index_set(x)] of var fs_span(x): top;
    constraint top[1] = x[1];
    constraint forall(i in 2..length(x))(top[i] = max(top[i - 1], x[i]));
  } in top;
