include "fzn_at_most_int.mzn";

predicate at_most_int(int: n, array[int] of var int: xs, int: value) =
  fzn_at_most_int(n, xs, value);
