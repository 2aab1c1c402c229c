include "fs_mdd.mzn";

predicate fzn_mdd_reif(
    array[int] of var int: xs, int: nodes, array[int] of int: level, int: edges,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: to, var bool: b
) =
  let { array[int] of var bool: taken = fs_mdd_edges(xs, nodes, level, from, label, to) } in
  b <-> exists(e in 1..edges where to[e] = 0)(taken[e]);
