include "fs_graph.mzn";
include "fzn_dsteiner.mzn";
include "fzn_steiner.mzn";

% As dtree, and the weights `w` of the chosen edges sum to `weight_bound`.
predicate dsteiner(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("dsteiner", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("dsteiner", from, to, 1..N, 1..E) /\
    fs_check_weights("dsteiner", w, 1..E) /\
  fzn_dsteiner(N, E, from, to, w, root, ns, es, weight_bound);

% As tree with any root, and the weights `w` of the chosen edges sum to `weight_bound`.
predicate steiner(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("steiner", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("steiner", from, to, 1..N, 1..E) /\
    fs_check_weights("steiner", w, 1..E) /\
  fzn_steiner(N, E, from, to, w, ns, es, weight_bound);
