include "fzn_exactly_set.mzn";

predicate exactly_set(int: n, array[int] of var set of int: xs, set of int: value) =
  fzn_exactly_set(n, xs, value);
