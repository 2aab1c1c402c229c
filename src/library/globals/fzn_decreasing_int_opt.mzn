include "fzn_increasing_int_opt.mzn";

predicate fzn_decreasing_int_opt(array[int] of var opt int: xs) =
  fzn_increasing_int_opt(reverse(array1d(xs)));
