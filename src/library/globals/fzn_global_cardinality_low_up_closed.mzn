include "fzn_global_cardinality_low_up.mzn";

predicate fzn_global_cardinality_low_up_closed(
    array[int] of var int: xs, array[int] of int: cover, array[int] of int: lower_bound,
    array[int] of int: upper_bound
) =
  let { set of int: values = {cover[k] | k in index_set(cover)} } in
  forall(i in index_set(xs))(xs[i] in values) /\
  fzn_global_cardinality_low_up(xs, cover, lower_bound, upper_bound) /\
  length(xs) <= sum(upper_bound) /\
  (card(values) < length(cover) \/ sum(lower_bound) <= length(xs));
