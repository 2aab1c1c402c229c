include "fzn_at_least_int.mzn";

predicate at_least_int(int: n, array[$X] of var int: x, int: v) =
  fzn_at_least_int(n, array1d(x), v);
