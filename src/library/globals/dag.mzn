include "fs_graph.mzn";
include "fzn_dag.mzn";

% The chosen nodes and edges are a subgraph with no directed cycle.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate dag(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("dag", from, to, index_set(ns), index_set(es)) /\
  fzn_dag(from, to, ns, es);
