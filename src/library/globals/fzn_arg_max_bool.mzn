predicate fzn_maximum_arg_bool(array[int] of var bool: xs, var int: i) =
  let { set of int: I = index_set(xs) } in
  i in I /\ (xs[i] <-> exists(j in I)(xs[j])) /\ (i = min(I) \/ xs[i]) /\
  forall(j in I)(xs[j] -> i <= j);
