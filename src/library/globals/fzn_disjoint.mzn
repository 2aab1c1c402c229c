predicate fzn_disjoint(var set of int: s, var set of int: t) =
  if card(ub(s) intersect ub(t)) = 0 then true else s intersect t = {} endif;
