include "fzn_global_cardinality.mzn";
include "fzn_global_cardinality_low_up.mzn";
include "fzn_global_cardinality_low_up_opt.mzn";
include "fzn_global_cardinality_low_up_set.mzn";
include "fzn_global_cardinality_opt.mzn";
include "fzn_global_cardinality_set.mzn";

% `cover[i]` occurs `count[i]` times in `xs`.
predicate global_cardinality(
    array[$X] of var int: xs, array[$Y] of int: cover, array[$Y] of var int: count
) =
  assert(length(cover) = length(count), "global_cardinality: one count per value is needed",
    fzn_global_cardinality(array1d(xs), array1d(cover), array1d(count)));
predicate global_cardinality(
    array[$X] of var opt int: xs, array[$Y] of int: cover, array[$Y] of var int: count
) =
  assert(length(cover) = length(count), "global_cardinality: one count per value is needed",
    fzn_global_cardinality_opt(array1d(xs), array1d(cover), array1d(count)));
predicate global_cardinality(
    array[$X] of var set of int: xs, array[$Y] of int: cover, array[$Y] of var int: count
) =
  assert(length(cover) = length(count), "global_cardinality: one count per value is needed",
    fzn_global_cardinality_set(array1d(xs), array1d(cover), array1d(count)));

% `cover[i]` occurs `lower_bound[i]` to `upper_bound[i]` times in `xs`.
predicate global_cardinality(
    array[$X] of var int: xs, array[$Y] of int: cover, array[$Y] of int: lower_bound,
    array[$Y] of int: upper_bound
) =
  assert(length(cover) = length(lower_bound) /\ length(cover) = length(upper_bound),
    "global_cardinality: one lower and one upper bound per value are needed",
    fzn_global_cardinality_low_up(
      array1d(xs), array1d(cover), array1d(lower_bound), array1d(upper_bound)));
predicate global_cardinality(
    array[$X] of var opt int: xs, array[$Y] of int: cover, array[$Y] of int: lower_bound,
    array[$Y] of int: upper_bound
) =
  assert(length(cover) = length(lower_bound) /\ length(cover) = length(upper_bound),
    "global_cardinality: one lower and one upper bound per value are needed",
    fzn_global_cardinality_low_up_opt(
      array1d(xs), array1d(cover), array1d(lower_bound), array1d(upper_bound)));
predicate global_cardinality(
    array[$X] of var set of int: xs, array[$Y] of int: cover, array[$Y] of int: lower_bound,
    array[$Y] of int: upper_bound
) =
  assert(length(cover) = length(lower_bound) /\ length(cover) = length(upper_bound),
    "global_cardinality: one lower and one upper bound per value are needed",
    fzn_global_cardinality_low_up_set(
      array1d(xs), array1d(cover), array1d(lower_bound), array1d(upper_bound)));
