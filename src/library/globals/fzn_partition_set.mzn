include "all_disjoint.mzn";
include "fs_running_union.mzn";
include "fzn_disjoint.mzn";

predicate fzn_partition_set(array[int] of var set of int: xs, set of int: universe) =
  if length(xs) = 0 then card(universe) = 0
  elseif fs_solver_has("all_disjoint") then all_disjoint(xs) /\ array_union(xs) = universe
  else
    let { array[int] of var set of int: seen = fs_running_union(xs) } in
    seen[length(xs)] = universe /\ forall(i in 2..length(xs))(fzn_disjoint(seen[i - 1], xs[i]))
  endif;
