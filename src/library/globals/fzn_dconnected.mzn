include "fs_graph.mzn";
include "reachable.mzn";

% If any node reaches all the others, so does the last one that no earlier node reaches.
predicate fzn_dconnected(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  if length(ns) = 0 then false else
    let {
      set of int: nodes = index_set(ns);
      int: n = length(ns);
      array[int] of int: offer = array1d(nodes, [k * n | k in 0..n - 1]);
      array[int] of var int: d = fs_distances(from, to, es, offer, n * n);
      var int: root = min(nodes) +
        max(v in nodes)((v - min(nodes)) * bool2int(ns[v] /\ d[v] >= offer[v]));
    } in dreachable(from, to, root, ns, es)
  endif;
