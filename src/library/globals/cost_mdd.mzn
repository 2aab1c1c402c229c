include "fs_mdd.mzn";
include "fzn_cost_mdd.mzn";
include "fzn_cost_mdd_reif.mzn";

% As mdd, and `total_cost` is the sum of the costs of the edges on the path.
predicate cost_mdd(
    array[int] of var int: xs, int: N, array[int] of int: level, int: E,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: cost,
    array[int] of int: to, var int: total_cost
) =
  fs_check_mdd("cost_mdd", length(xs), N, level, E, from, label, to) /\
  assert(fs_is_deterministic(N, from, label),
    "cost_mdd: a value labels two edges from one node") /\
  assert(index_set(cost) = 1..E, "cost_mdd: one cost per edge is needed",
    fzn_cost_mdd(array1d(xs), N, level, E, from, label, cost, to, total_cost));
