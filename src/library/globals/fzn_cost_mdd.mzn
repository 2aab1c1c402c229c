include "fs_mdd.mzn";

predicate fzn_cost_mdd(
    array[int] of var int: xs, int: nodes, array[int] of int: level, int: edges,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: cost,
    array[int] of int: to, var int: total_cost
) =
  fs_mdd_path(xs, nodes, level, from, label, cost, to, total_cost);
