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
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("dtree", nodes, edges, index_set(ns), index_set(es)) /\
  fs_check_graph("dtree", from, to, 1..nodes, 1..edges) /\
  fzn_dtree(nodes, edges, from, to, root, ns, es);

% The chosen nodes and edges, taken either way, are a tree that holds `root`.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate tree(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fs_check_graph("tree", from, to, index_set(ns), index_set(es)) /\
  fzn_tree(from, to, root, ns, es);
predicate tree(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("tree", nodes, edges, index_set(ns), index_set(es)) /\
  fs_check_graph("tree", from, to, 1..nodes, 1..edges) /\
  fzn_tree(nodes, edges, from, to, root, ns, es);
