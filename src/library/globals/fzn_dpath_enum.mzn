include "fs_graph.mzn";
include "fzn_dtree_enum.mzn";

predicate fzn_dpath(
    array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fzn_dtree(from, to, source, ns, es) /\ ns[sink] /\
  forall(v in index_set(ns))(fs_degree(from, es, v) + bool2int(sink = v) = bool2int(ns[v]));
