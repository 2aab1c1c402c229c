include "fs_graph.mzn";
include "fzn_bounded_dpath_enum.mzn";
include "fzn_bounded_dpath_int.mzn";
include "fzn_bounded_path_enum.mzn";
include "fzn_bounded_path_int.mzn";
include "path.mzn";

% As dpath, and the weights `w` of the chosen edges sum to `weight_bound`.
predicate bounded_dpath(
    array[int] of int: from, array[int] of int: to, array[int] of int: w, var int: source,
    var int: sink, array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_graph("bounded_dpath", from, to, index_set(ns), index_set(es)) /\
  fs_check_weights("bounded_dpath", w, index_set(es)) /\
  fzn_bounded_dpath(from, to, w, source, sink, ns, es, weight_bound);
predicate bounded_dpath(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, var int: source, var int: sink, array[int] of var bool: ns,
    array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("bounded_dpath", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("bounded_dpath", from, to, 1..N, 1..E) /\
  fs_check_weights("bounded_dpath", w, 1..E) /\
  fzn_bounded_dpath(N, E, from, to, w, source, sink, ns, es, weight_bound);

% As path, and the weights `w` of the chosen edges sum to `weight_bound`.
predicate bounded_path(
    array[int] of int: from, array[int] of int: to, array[int] of int: w, var int: source,
    var int: sink, array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound
) =
  fs_check_graph("bounded_path", from, to, index_set(ns), index_set(es)) /\
  fs_check_weights("bounded_path", w, index_set(es)) /\
  fzn_bounded_path(from, to, w, source, sink, ns, es, weight_bound);
predicate bounded_path(
    int: N, int: E, array[int] of int: from, array[int] of int: to,
    array[int] of int: w, var int: source, var int: sink, array[int] of var bool: ns,
    array[int] of var bool: es, var int: weight_bound
) =
  fs_check_size("bounded_path", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("bounded_path", from, to, 1..N, 1..E) /\
  fs_check_weights("bounded_path", w, 1..E) /\
  fzn_bounded_path(N, E, from, to, w, source, sink, ns, es, weight_bound);
