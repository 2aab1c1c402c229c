include "fs_first_max.mzn";
include "reachable.mzn";

predicate fzn_connected(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  if length(ns) = 0 then false else reachable(from, to, fs_first_max(ns), ns, es) endif;
