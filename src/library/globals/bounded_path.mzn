include "fs_graph.mzn";
include "fzn_bounded_dpath_enum.mzn";
include "fzn_bounded_dpath_int.mzn";
include "fzn_bounded_path_enum.mzn";
include "fzn_bounded_path_int.mzn";
include "path.mzn";

% As dpath, and the weights `weight` of the chosen edges sum to `weight_bound`.
predicate bounded_dpath(
    array[int] of int: from, array[int] of int: to, array[int] of int: weight, var int: source,
    var int: sink, array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_graph("bounded_dpath", from, to, index_set(ns), index_set(es)) /\
  fs_check_weights("bounded_dpath", weight, index_set(es)) /\
  fzn_bounded_dpath(from, to, weight, source, sink, ns, es, weight_bound);
predicate bounded_dpath(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: source, var int: sink, array[int] of var bool: ns,
    array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("bounded_dpath", nodes, edges, index_set(ns), index_set(es)) /\
  fs_check_graph("bounded_dpath", from, to, 1..nodes, 1..edges) /\
  fs_check_weights("bounded_dpath", weight, 1..edges) /\
  fzn_bounded_dpath(nodes, edges, from, to, weight, source, sink, ns, es, weight_bound);

% As path, and the weights `weight` of the chosen edges sum to `weight_bound`.
predicate bounded_path(
    array[int] of int: from, array[int] of int: to, array[int] of int: weight, var int: source,
    var int: sink, array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_graph("bounded_path", from, to, index_set(ns), index_set(es)) /\
  fs_check_weights("bounded_path", weight, index_set(es)) /\
  fzn_bounded_path(from, to, weight, source, sink, ns, es, weight_bound);
predicate bounded_path(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to,
    array[int] of int: weight, var int: source, var int: sink, array[int] of var bool: ns,
    array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("bounded_path", nodes, edges, index_set(ns), index_set(es)) /\
  fs_check_graph("bounded_path", from, to, 1..nodes, 1..edges) /\
  fs_check_weights("bounded_path", weight, 1..edges) /\
  fzn_bounded_path(nodes, edges, from, to, weight, source, sink, ns, es, weight_bound);
