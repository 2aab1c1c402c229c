include "fzn_at_least_int.mzn";

predicate at_least_int(int: n, array[int] of var int: xs, int: value) =
  fzn_at_least_int(n, xs, value);
