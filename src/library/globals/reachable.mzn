include "fs_graph.mzn";
include "fzn_dreachable_enum.mzn";
include "fzn_dreachable_int.mzn";
include "fzn_reachable_enum.mzn";
include "fzn_reachable_int.mzn";

% The chosen edges lead from `root` to every chosen node.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate dreachable(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("dreachable", from, to, index_set(ns), index_set(es)) /\
  fzn_dreachable(from, to, root, ns, es);
predicate dreachable(
    int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("dreachable", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("dreachable", from, to, 1..N, 1..E) /\
  fzn_dreachable(N, E, from, to, root, ns, es);

% The chosen edges, taken either way, lead from `root` to every chosen node.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate reachable(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("reachable", from, to, index_set(ns), index_set(es)) /\
  fzn_reachable(from, to, root, ns, es);
predicate reachable(
    int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("reachable", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("reachable", from, to, 1..N, 1..E) /\
  fzn_reachable(N, E, from, to, root, ns, es);
