include "fzn_global_cardinality_low_up_opt.mzn";

predicate fzn_global_cardinality_low_up_closed_opt(
    array[int] of var opt int: xs, array[int] of int: cover, array[int] of int: lower_bound,
    array[int] of int: upper_bound
) =
  let { set of int: values = {v | v in cover} } in
  forall(i in index_set(xs))(absent(xs[i]) \/ deopt(xs[i]) in values) /\
  fzn_global_cardinality_low_up_opt(xs, cover, lower_bound, upper_bound);
