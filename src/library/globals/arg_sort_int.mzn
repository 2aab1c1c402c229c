include "fzn_arg_sort_int.mzn";

predicate arg_sort_int(array[int] of var int: xs, array[int] of var int: p) =
  fzn_arg_sort_int(xs, p);
