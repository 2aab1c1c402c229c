include "fzn_exactly_int.mzn";

predicate exactly_int(int: n, array[$X] of var int: x, int: v) =
  fzn_exactly_int(n, array1d(x), v);
