include "fzn_at_most_set.mzn";

predicate at_most_set(int: n, array[int] of var set of int: xs, set of int: value) =
  fzn_at_most_set(n, xs, value);
