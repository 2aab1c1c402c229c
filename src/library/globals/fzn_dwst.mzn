include "fs_graph.mzn";
include "tree.mzn";

predicate fzn_dwst(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: root, array[int] of var bool: es, var int: K
) =
  dtree(nodes, edges, from, to, root, [true | v in 1..nodes], es) /\ K = fs_weight(weight, es);
