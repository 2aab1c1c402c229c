include "fs_graph.mzn";
include "path.mzn";

predicate fzn_bounded_dpath(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: source, var int: sink, array[int] of var bool: ns,
    array[int] of var bool: es, var int: weight_bound
) =
  dpath(nodes, edges, from, to, source, sink, ns, es) /\ weight_bound = fs_weight(weight, es);
