include "fs_graph.mzn";
include "fzn_subgraph_enum.mzn";
include "fzn_subgraph_int.mzn";

% Both ends of each chosen edge are chosen nodes.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate subgraph(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("subgraph", from, to, index_set(ns), index_set(es)) /\
  fzn_subgraph(from, to, ns, es);
predicate subgraph(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("subgraph", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("subgraph", from, to, 1..N, 1..E) /\
  fzn_subgraph(N, E, from, to, ns, es);
