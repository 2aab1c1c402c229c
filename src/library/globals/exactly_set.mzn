include "fzn_exactly_set.mzn";

predicate exactly_set(int: n, array[$X] of var set of int: x, set of int: v) =
  fzn_exactly_set(n, array1d(x), v);
