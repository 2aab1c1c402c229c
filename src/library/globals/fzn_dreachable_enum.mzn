include "fs_graph.mzn";
include "fzn_subgraph_enum.mzn";

predicate fzn_dreachable(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fzn_subgraph(from, to, ns, es) /\ fs_reaches(from, to, root, ns, es);
