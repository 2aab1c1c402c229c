include "fs_between.mzn";

predicate fzn_global_cardinality_low_up_set(
    array[int] of var set of int: xs, array[int] of int: cover, array[int] of int: lower_bound,
    array[int] of int: upper_bound
) =
  forall(k in index_set(cover))(
    fs_between(sum(i in index_set(xs))(bool2int(cover[k] in xs[i])), lower_bound[k], upper_bound[k])
  );
