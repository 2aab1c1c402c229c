include "fs_graph.mzn";
include "fzn_dtree_enum.mzn";
include "fzn_dtree_int.mzn";
include "fzn_tree_enum.mzn";
include "fzn_tree_int.mzn";

% The chosen nodes and edges are a tree with all edges leading away from `root`.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate dtree(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("dtree", from, to, index_set(ns), index_set(es)) /\
  fzn_dtree(from, to, root, ns, es);
predicate dtree(
    int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("dtree", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("dtree", from, to, 1..N, 1..E) /\
  fzn_dtree(N, E, from, to, root, ns, es);

% The chosen nodes and edges, taken either way, are a tree that holds `root`.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate tree(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("tree", from, to, index_set(ns), index_set(es)) /\
  fzn_tree(from, to, root, ns, es);
predicate tree(
    int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("tree", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("tree", from, to, 1..N, 1..E) /\
  fzn_tree(N, E, from, to, root, ns, es);
