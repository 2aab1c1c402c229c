include "fzn_at_least_set.mzn";

predicate at_least_set(int: n, array[int] of var set of int: xs, set of int: value) =
  fzn_at_least_set(n, xs, value);
