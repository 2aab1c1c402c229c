include "fzn_exactly_int.mzn";

predicate exactly_int(int: n, array[int] of var int: xs, int: value) =
  fzn_exactly_int(n, xs, value);
