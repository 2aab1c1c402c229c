include "subgraph.mzn";

predicate fzn_dag(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  let { array[int] of var int: depth = fs_depths(from, to, es, index_set(ns)) } in
  subgraph(from, to, ns, es) /\ forall(v in index_set(ns))(depth[v] < length(ns));

% The length of the longest chosen path to each node, or the number of nodes behind a cycle.
function array[int] of var int: fs_depths(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: es, set of int: nodes
) :: promise_total =
  let {
    int: n = card(nodes);
    array[nodes] of var 0..n: depth;
    constraint forall(v in nodes)(
      depth[v] = min(n, max([0] ++ [
        depth[from[e]] + 1 - (n + 1) * (1 - bool2int(es[e]))
        | e in index_set(es) where to[e] = v])));
  } in depth;
