predicate fzn_network_flow(
    array[int, int] of int: arcs, array[int] of int: balance, array[int] of var int: flow
) =
  forall(v in index_set(balance))(
    sum(a in index_set(flow) where arcs[a, 1] = v)(flow[a]) -
    sum(a in index_set(flow) where arcs[a, 2] = v)(flow[a]) = balance[v]
  );
