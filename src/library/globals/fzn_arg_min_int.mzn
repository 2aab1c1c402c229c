% i may lie beyond j only if element j misses the best by 1 or more.
predicate fzn_minimum_arg_int(array[int] of var int: xs, var int: i) =
  let { var int: best = min(xs); int: last = max(index_set(xs)) } in
  xs[i] = best /\ forall(j in index_set(xs) where j < last)(i <= j + (last - j) * (xs[j] - best));
