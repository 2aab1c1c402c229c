include "fs_graph.mzn";
include "fzn_dwst.mzn";
include "fzn_wst.mzn";

% As dsteiner, with every node chosen.
predicate d_weighted_spanning_tree(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: root, array[int] of var bool: es, var int: K
) =
  fs_check_size("d_weighted_spanning_tree", nodes, edges, 1..nodes, index_set(es)) /\
  fs_check_graph("d_weighted_spanning_tree", from, to, 1..nodes, 1..edges) /\
  fs_check_weights("d_weighted_spanning_tree", weight, 1..edges) /\
  fzn_dwst(nodes, edges, from, to, weight, root, es, K);

% As steiner, with every node chosen.
predicate weighted_spanning_tree(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, array[int] of var bool: es, var int: K
) =
  fs_check_size("weighted_spanning_tree", nodes, edges, 1..nodes, index_set(es)) /\
  fs_check_graph("weighted_spanning_tree", from, to, 1..nodes, 1..edges) /\
  fs_check_weights("weighted_spanning_tree", weight, 1..edges) /\
  fzn_wst(nodes, edges, from, to, weight, es, K);
