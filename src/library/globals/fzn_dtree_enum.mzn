include "fs_graph.mzn";
include "fzn_dreachable_enum.mzn";

predicate fzn_dtree(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fzn_dreachable(from, to, root, ns, es) /\
  forall(v in index_set(ns))(fs_degree(to, es, v) + bool2int(root = v) = bool2int(ns[v]));
