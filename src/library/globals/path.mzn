include "fs_graph.mzn";
include "fzn_dpath_enum.mzn";
include "fzn_dpath_int.mzn";
include "fzn_path_enum.mzn";
include "fzn_path_int.mzn";

% The chosen nodes and edges are a path from `source` to `sink`.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate dpath(
    array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_graph("dpath", from, to, index_set(ns), index_set(es)) /\
  fzn_dpath(from, to, source, sink, ns, es);
predicate dpath(
    int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
    var int: sink, array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("dpath", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("dpath", from, to, 1..N, 1..E) /\
  fzn_dpath(N, E, from, to, source, sink, ns, es);

% The chosen nodes and edges, taken either way, are a path from `source` to `sink`.
% Edge e leads from `from[e]` to `to[e]`; `ns` chooses nodes and `es` edges.
predicate path(
    array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_graph("path", from, to, index_set(ns), index_set(es)) /\
  fzn_path(from, to, source, sink, ns, es);
predicate path(
    int: N, int: E, array[int] of int: from, array[int] of int: to, var int: source,
    var int: sink, array[int] of var bool: ns, array[int] of var bool: es
) =
  fs_check_size("path", N, E, index_set(ns), index_set(es)) /\
  fs_check_graph("path", from, to, 1..N, 1..E) /\
  fzn_path(N, E, from, to, source, sink, ns, es);
