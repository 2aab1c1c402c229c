include "fs_first_max.mzn";
include "fs_walk.mzn";

% The walk from the first node on the round returns after as many steps as there are such nodes.
predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: b) =
  let {
    set of int: nodes = index_set(xs);
    array[int] of var bool: on = array1d(nodes, [xs[i] != i | i in nodes]);
    var int: first = fs_first_max(on);
    var int: size = sum(i in nodes)(bool2int(on[i]));
    array[int] of var int: at = fs_walk(xs, first);
  } in
  b <-> forall(i in nodes)(xs[i] in nodes) /\
    forall(k in index_set(at))(size < k \/ (at[k] = first <-> size = k));
