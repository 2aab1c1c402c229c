include "fzn_dtree_enum.mzn";

predicate fzn_dtree(
    int: nodes, int: edges, array[int] of int: from, array[int] of int: to, var int: root,
    array[int] of var bool: ns, array[int] of var bool: es
) =
  fzn_dtree(from, to, root, ns, es);
