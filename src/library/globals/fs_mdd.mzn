include "table.mzn";

test fs_check_mdd(
    string: name, int: depth, int: N, array[int] of int: level, int: E, array[int] of int: from,
    array[int] of set of int: label, array[int] of int: to
) =
  assert(N > 0 /\ index_set(level) = 1..N,
    name ++ ": one level per node is needed, from index 1") /\
  assert(index_set(from) = 1..E /\ index_set(label) = 1..E /\ index_set(to) = 1..E,
    name ++ ": the arrays must run from 1 to the number of edges") /\
  assert(forall(e in 1..E)(from[e] in 1..N /\ to[e] in 0..N),
    name ++ ": an edge ends at an unknown node") /\
  assert(level[1] = 1 /\ forall(e in 1..E)(level[from[e]] in 1..depth /\
      level[from[e]] + 1 = if to[e] = 0 then depth + 1 else level[to[e]] endif),
    name ++ ": the root must be at level 1, and each edge must lead down one level");

% No value labels two edges from the same node.
test fs_is_deterministic(int: N, array[int] of int: from, array[int] of set of int: label) =
  forall(v in 1..N)(
    let { array[int] of set of int: out = [label[e] | e in index_set(from) where from[e] = v] } in
    sum(s in out)(card(s)) = card(array_union(out))
  );

% x spells a path of cost `total` from the root to the end: one table of moves for each level.
% Only for the root context.
predicate fs_mdd_path(
    array[int] of var int: x, int: N, array[int] of int: level, array[int] of int: from,
    array[int] of set of int: label, array[int] of int: cost, array[int] of int: to, var int: total
) =
  let {
    int: n = length(x);
    array[0..n] of var 0..N: node;
    array[1..n] of var min([0] ++ cost)..max([0] ++ cost): paid;
  } in
  node[0] = 1 /\ node[n] = 0 /\ total = sum(paid) /\
  forall(i in 1..n)(
    let {
      array[int] of int: moves = [
        k | e in index_set(from) where level[from[e]] = i, v in label[e] intersect dom(x[i]),
        k in [from[e], v, to[e], cost[e]]];
    } in table([node[i - 1], x[i], node[i], paid[i]], array2d(1..length(moves) div 4, 1..4, moves))
  );

% For each edge, whether the start of x spells a path from the root through it.
function array[int] of var bool: fs_mdd_edges(
    array[int] of var int: x, int: N, array[int] of int: level, array[int] of int: from,
    array[int] of set of int: label, array[int] of int: to
) :: promise_total =
  let {
    array[1..N] of var bool: reached;
    array[int] of var bool: taken =
      [reached[from[e]] /\ x[level[from[e]]] in label[e] | e in index_set(from)];
    constraint reached[1];
    constraint forall(v in 2..N)(
      reached[v] <-> exists(e in index_set(to) where to[e] = v)(taken[e]));
  } in taken;
