include "fzn_at_least_set.mzn";

predicate at_least_set(int: n, array[$X] of var set of int: x, set of int: v) =
  fzn_at_least_set(n, array1d(x), v);
