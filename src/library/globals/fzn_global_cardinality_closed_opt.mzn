include "fzn_global_cardinality_opt.mzn";

predicate fzn_global_cardinality_closed_opt(
    array[int] of var opt int: xs, array[int] of int: cover, array[int] of var int: count
) =
  let { set of int: values = {v | v in cover} } in
  forall(i in index_set(xs))(absent(xs[i]) \/ deopt(xs[i]) in values) /\
  fzn_global_cardinality_opt(xs, cover, count);
