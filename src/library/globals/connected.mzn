include "fs_graph.mzn";
include "fzn_connected.mzn";
include "fzn_dconnected.mzn";

% From some chosen node, the chosen edges lead to all the others.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate dconnected(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("dconnected", from, to, index_set(ns), index_set(es)) /\
  fzn_dconnected(from, to, ns, es);

% Some node is chosen, and the chosen edges, taken either way, join all that are.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate connected(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("connected", from, to, index_set(ns), index_set(es)) /\
  fzn_connected(from, to, ns, es);
