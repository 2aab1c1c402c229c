predicate fzn_increasing_float_opt(array[int] of var opt float: xs) =
  forall(i, j in index_set(xs) where i < j)(
    absent(xs[i]) \/ absent(xs[j]) \/ deopt(xs[i]) <= deopt(xs[j])
  );
