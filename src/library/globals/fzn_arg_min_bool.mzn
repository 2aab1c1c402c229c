predicate fzn_minimum_arg_bool(array[int] of var bool: xs, var int: i) =
  let { set of int: I = index_set(xs) } in
  i in I /\ (not xs[i] <-> exists(j in I)(not xs[j])) /\ (i = min(I) \/ not xs[i]) /\
  forall(j in I)(not xs[j] -> i <= j);
