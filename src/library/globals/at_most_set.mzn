include "fzn_at_most_set.mzn";

predicate at_most_set(int: n, array[$X] of var set of int: x, set of int: v) =
  fzn_at_most_set(n, array1d(x), v);
