include "fzn_global_cardinality_low_up.mzn";

% The older name of global_cardinality with bounds.
predicate global_cardinality_low_up(
    array[$X] of var int: x, array[$Y] of int: cover, array[$Y] of int: lower_bound,
    array[$Y] of int: upper_bound
) =
  assert(length(cover) = length(lower_bound) /\ length(cover) = length(upper_bound),
    "global_cardinality_low_up: one lower and one upper bound per value are needed",
    fzn_global_cardinality_low_up(
      array1d(x), array1d(cover), array1d(lower_bound), array1d(upper_bound)));
