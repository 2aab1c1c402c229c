include "fzn_reachable_enum.mzn";

predicate fzn_tree(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  fzn_reachable(from, to, root, ns, es) /\
  sum(e in index_set(es))(bool2int(es[e])) + 1 = sum(v in index_set(ns))(bool2int(ns[v]));
