include "fs_between.mzn";
include "fs_solvers_count.mzn";

predicate fzn_global_cardinality_low_up(
    array[int] of var int: xs, array[int] of int: cover, array[int] of int: lower_bound,
    array[int] of int: upper_bound
) =
  forall(k in index_set(cover))(
    fs_between(fs_solvers_count(xs, cover[k]), lower_bound[k], upper_bound[k]));
