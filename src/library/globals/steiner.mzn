include "fs_graph.mzn";
include "fzn_dsteiner.mzn";
include "fzn_steiner.mzn";

% As dtree, and the weights `weight` of the chosen edges sum to `K`.
predicate dsteiner(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es, var int: K
) =
  fs_check_size("dsteiner", nodes, edges, index_set(ns), index_set(es)) /\
  fs_check_graph("dsteiner", from, to, 1..nodes, 1..edges) /\
    fs_check_weights("dsteiner", weight, 1..edges) /\
  fzn_dsteiner(nodes, edges, from, to, weight, root, ns, es, K);

% As tree with any root, and the weights `weight` of the chosen edges sum to `K`.
predicate steiner(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, array[int] of var bool: ns, array[int] of var bool: es, var int: K
) =
  fs_check_size("steiner", nodes, edges, index_set(ns), index_set(es)) /\
  fs_check_graph("steiner", from, to, 1..nodes, 1..edges) /\
    fs_check_weights("steiner", weight, 1..edges) /\
  fzn_steiner(nodes, edges, from, to, weight, ns, es, K);
