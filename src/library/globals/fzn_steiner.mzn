include "fs_first_max.mzn";
include "fs_graph.mzn";
include "tree.mzn";

predicate fzn_steiner(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, array[int] of var bool: ns, array[int] of var bool: es, var int: K
) =
  if nodes = 0 then false
  else tree(nodes, edges, from, to, fs_first_max(ns), ns, es) /\ K = fs_weight(weight, es) endif;
