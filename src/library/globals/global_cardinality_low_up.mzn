include "fzn_global_cardinality_low_up.mzn";

% The older name of global_cardinality with bounds.
predicate global_cardinality_low_up(
    array[$X] of var int: x, array[$Y] of int: cover, array[$Y] of int: lbound,
    array[$Y] of int: ubound
) =
  assert(length(cover) = length(lbound) /\ length(cover) = length(ubound),
    "global_cardinality_low_up: one lower and one upper bound per value are needed",
    fzn_global_cardinality_low_up(
      array1d(x), array1d(cover), array1d(lbound), array1d(ubound)));
