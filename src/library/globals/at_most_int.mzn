include "fzn_at_most_int.mzn";

predicate at_most_int(int: n, array[$X] of var int: x, int: v) =
  fzn_at_most_int(n, array1d(x), v);
