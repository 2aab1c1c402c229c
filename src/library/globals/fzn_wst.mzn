include "fs_graph.mzn";
include "tree.mzn";

predicate fzn_wst(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, array[int] of var bool: es, var int: K
) =
  tree(nodes, edges, from, to, 1, [true | v in 1..nodes], es) /\ K = fs_weight(weight, es);
