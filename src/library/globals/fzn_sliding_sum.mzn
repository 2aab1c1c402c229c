include "fs_between.mzn";

predicate fzn_sliding_sum(
    int: lower_bound, int: upper_bound, int: window, array[int] of var int: xs
) =
  forall(i in 0..length(xs) - window)(fs_between(sum(j in i + 1..i + window)(xs[j]), lower_bound,
    upper_bound));
