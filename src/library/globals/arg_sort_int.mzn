include "fzn_arg_sort_int.mzn";

predicate arg_sort_int(array[int] of var int: x, array[int] of var int: p) =
  fzn_arg_sort_int(x, p);
