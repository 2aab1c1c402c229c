include "fs_absent.mzn";
include "fzn_global_cardinality.mzn";

predicate fzn_global_cardinality_opt(
    array[int] of var opt int: xs, array[int] of int: cover, array[int] of var int: count
) =
  fzn_global_cardinality(fs_or_outside(xs, {v | v in cover}), cover, count);
