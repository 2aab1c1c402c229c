include "fzn_network_flow.mzn";
include "fzn_network_flow_cost.mzn";

% Arc a carries `flow[a]` from node `arcs[a, 1]` to node `arcs[a, 2]`. At each node v, what leaves
% exceeds what arrives by `balance[v]`.
predicate network_flow(
    array[int, int] of int: arcs, array[int] of int: balance, array[int] of var int: flow
) =
  fs_check_arcs(arcs, index_set(balance), index_set(flow)) /\
  fzn_network_flow(arcs, balance, flow);

% As network_flow, and `total_cost` is the sum of `weight[a] * flow[a]`.
predicate network_flow_cost(
    array[int, int] of int: arcs, array[int] of int: balance, array[int] of int: weight,
    array[int] of var int: flow, var int: total_cost
) =
  fs_check_arcs(arcs, index_set(balance), index_set(flow)) /\
  assert(index_set(weight) = index_set(flow), "network_flow_cost: one weight per arc is needed",
    fzn_network_flow_cost(arcs, balance, weight, flow, total_cost));

test fs_check_arcs(array[int, int] of int: arcs, set of int: nodes, set of int: numbers) =
  assert(index_set_1of2(arcs) = numbers /\ (card(numbers) = 0 \/ index_set_2of2(arcs) = 1..2),
    "network_flow: arc needs a row per flow and the columns 1..2") /\
  assert(forall(v in array1d(arcs))(v in nodes), "network_flow: an arc ends at an unknown node");
