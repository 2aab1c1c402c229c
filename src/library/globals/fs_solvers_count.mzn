include "fs_count.mzn";
include "fzn_count_eq.mzn";

% As fs_count, by way of the solver's own constraint if it has one.
function var int: fs_solvers_count(array[int] of var int: x, var int: v) =
  if fs_solver_has("count_eq") /\ length(x) > 0 then fs_counted(x, v) else fs_count(x, v) endif;

function var int: fs_counted(array[int] of var int: x, var int: v) :: promise_total =
  let { var 0..length(x): n; constraint fzn_count_eq(x, v, n) } in n;
