include "fzn_sliding_sum.mzn";

predicate fzn_sliding_among_int(int: low, int: up, int: window_size, array[int] of var int: xs, set of int: values) =
  fzn_sliding_sum(low, up, window_size, [bool2int(x in values) | x in xs]);
