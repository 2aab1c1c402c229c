include "fzn_arg_max_bool.mzn";

% The first index at which x is largest. x is not empty.
function var int: fs_first_max(array[int] of var bool: x) :: promise_total =
  let { var index_set(x): i; constraint fzn_maximum_arg_bool(x, i) } in i;
