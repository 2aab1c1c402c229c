predicate fzn_minimum_arg_float(array[int] of var float: xs, var int: i) =
  let { var float: best = min(xs) } in
  i in index_set(xs) /\
  forall(j in index_set(xs))((i != j \/ xs[j] <= best) /\ (i <= j \/ xs[j] > best));
