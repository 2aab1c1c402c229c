include "fzn_global_cardinality_set.mzn";

predicate fzn_global_cardinality_closed_set(
    array[int] of var set of int: xs, array[int] of int: cover, array[int] of var int: count
) =
  let { set of int: values = {v | v in cover} } in
  forall(i in index_set(xs))(xs[i] subset values) /\
  fzn_global_cardinality_set(xs, cover, count);
