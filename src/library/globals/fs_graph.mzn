test fs_check_graph(
    string: name, array[int] of int: from, array[int] of int: to, set of int: nodes,
    set of int: edges
) =
  assert(index_set(from) = edges /\ index_set(to) = edges,
    name ++ ": the arrays over edges must have the same index set") /\
  assert(forall(e in edges)(from[e] in nodes /\ to[e] in nodes),
    name ++ ": an edge ends at an unknown node");
test fs_check_size(string: name, int: N, int: E, set of int: nodes, set of int: edges) =
  assert(nodes = 1..N /\ edges = 1..E,
    name ++ ": the arrays must run from 1 to the given numbers of nodes and edges");
test fs_check_weights(string: name, array[int] of int: w, set of int: edges) =
  assert(index_set(w) = edges, name ++ ": one weight per edge is needed");

% For each node, the least of its own `offer` and one more than the result at a node with a chosen
% edge to it. Offers lie in 0..limit. These equations have exactly one solution, whatever the edges,
% which makes every constraint that is stated with them reifiable.
function array[int] of var int: fs_distances(
    array[int] of int: from, array[int] of int: to, array[int] of var bool: es,
    array[int] of var int: offer, int: limit
) :: promise_total =
  let {
    array[index_set(offer)] of var 0..limit: d;
    constraint forall(v in index_set(offer))(
      d[v] = min([offer[v]] ++ [
        d[from[e]] + 1 + limit * (1 - bool2int(es[e]))
        | e in index_set(es) where to[e] = v /\ from[e] != v]));
  } in d;

% The root is chosen, and the chosen edges lead from it to every chosen node.
predicate fs_reaches(
    array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
    array[int] of var bool: es
) =
  let {
    int: n = length(ns);
    array[int] of var int: offer =
      array1d(index_set(ns), [n * bool2int(root != v) | v in index_set(ns)]);
    array[int] of var int: d = fs_distances(from, to, es, offer, n);
  } in ns[root] /\ forall(v in index_set(ns))(d[v] + bool2int(ns[v]) <= n);

% The number of chosen edges whose end, as `ends` lists them, is v.
function var int: fs_degree(array[int] of int: ends, array[int] of var bool: es, int: v) =
  sum(e in index_set(es) where ends[e] = v)(bool2int(es[e]));

function var int: fs_weight(array[int] of int: w, array[int] of var bool: es) =
  sum(e in index_set(es))(w[e] * bool2int(es[e]));
