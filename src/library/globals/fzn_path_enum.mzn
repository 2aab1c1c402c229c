include "fs_graph.mzn";
include "fzn_reachable_enum.mzn";

predicate fzn_path(
    array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fzn_reachable(from, to, source, ns, es) /\ ns[sink] /\
  forall(v in index_set(ns))(
    fs_degree(from, es, v) + fs_degree(to, es, v) + bool2int(source = v) + bool2int(sink = v) =
    2 * bool2int(ns[v])
  );
