include "fs_absent.mzn";
include "fzn_global_cardinality_low_up.mzn";

predicate fzn_global_cardinality_low_up_opt(
    array[int] of var opt int: xs, array[int] of int: cover, array[int] of int: lower_bound,
    array[int] of int: upper_bound
) =
  fzn_global_cardinality_low_up(
    fs_or_outside(xs, {v | v in cover}), cover, lower_bound, upper_bound);
