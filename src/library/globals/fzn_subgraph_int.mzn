include "fzn_subgraph_enum.mzn";

predicate fzn_subgraph(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fzn_subgraph(from, to, ns, es);
