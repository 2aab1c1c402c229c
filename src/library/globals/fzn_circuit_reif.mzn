include "fs_walk.mzn";

predicate fzn_circuit_reif(array[int] of var int: xs, var bool: b) =
  let { int: first = min(index_set(xs)); array[int] of var int: at = fs_walk(xs, first) } in
  b <-> forall(i in index_set(xs))(xs[i] in index_set(xs) /\ xs[i] != i) /\
    forall(k in index_set(at))(at[k] = first <-> k = length(xs));
