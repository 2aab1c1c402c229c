include "fs_graph.mzn";
include "fzn_dwst.mzn";
include "fzn_wst.mzn";

% As dsteiner, with every node chosen.
predicate d_weighted_spanning_tree(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, var int: root, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("d_weighted_spanning_tree", N, E, 1..N, index_set(es)) /\
  fs_check_graph("d_weighted_spanning_tree", from, to, 1..N, 1..E) /\
  fs_check_weights("d_weighted_spanning_tree", w, 1..E) /\
  fzn_dwst(N, E, from, to, w, root, es, weight_bound);

% As steiner, with every node chosen.
predicate weighted_spanning_tree(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("weighted_spanning_tree", N, E, 1..N, index_set(es)) /\
  fs_check_graph("weighted_spanning_tree", from, to, 1..N, 1..E) /\
  fs_check_weights("weighted_spanning_tree", w, 1..E) /\
  fzn_wst(N, E, from, to, w, es, weight_bound);

% The same over the nodes from the least to the greatest that an edge names.
predicate d_weighted_spanning_tree(
    array[int] of int: from, array[int] of int: to, array[int] of int: w, var int: root,
    array[int] of var bool: es, var int: weight_bound
) =
  let { int: shift = 1 - min(from ++ to) } in
  d_weighted_spanning_tree(max(from ++ to) + shift, length(from), [v + shift | v in from],
    [v + shift | v in to], array1d(w), root + shift, array1d(es), weight_bound);
predicate weighted_spanning_tree(
    array[int] of int: from, array[int] of int: to, array[int] of int: w,
    array[int] of var bool: es, var int: weight_bound
) =
  let { int: shift = 1 - min(from ++ to) } in
  weighted_spanning_tree(max(from ++ to) + shift, length(from), [v + shift | v in from],
    [v + shift | v in to], array1d(w), array1d(es), weight_bound);
