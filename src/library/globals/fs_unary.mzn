include "all_different.mzn";
include "disjunctive.mzn";

% No two of the tasks fit together.
test fs_is_unary(array[int] of var int: resource, var int: capacity) =
  if length(resource) > 1 /\ is_fixed(resource) then
    let { array[int] of int: least = sort(fix(resource)) } in least[1] + least[2] > ub(capacity)
  else false endif;

% The solver has a constraint for such tasks.
test fs_reaches_unary(array[int] of var int: duration) =
  fs_solver_has("disjunctive") \/
  fs_solver_has("disjunctive_strict") /\ lb_array(duration) > 0 \/
  fs_solver_has("all_different_int") /\ dom_array(duration) = 1..1;

predicate fs_one_at_a_time(array[int] of var int: start, array[int] of var int: duration) =
  if fs_solver_has("all_different_int") /\ dom_array(duration) = 1..1 then all_different(start)
  else disjunctive(start, duration) endif;
