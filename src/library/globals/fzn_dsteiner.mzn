include "fs_graph.mzn";
include "tree.mzn";

predicate fzn_dsteiner(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es, var int: K
) =
  dtree(nodes, edges, from, to, root, ns, es) /\ K = fs_weight(weight, es);
