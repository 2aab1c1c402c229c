include "fs_mdd.mzn";

predicate fzn_mdd(
    array[int] of var int: xs, int: nodes, array[int] of int: level, int: edges,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: to
) =
  fs_mdd_path(xs, nodes, level, from, label, [0 | e in 1..edges], to, 0);
