include "fzn_sliding_sum.mzn";

% Every `window` consecutive elements of `xs` sum to a value in `lower_bound..upper_bound`.
predicate sliding_sum(int: lower_bound, int: upper_bound, int: window, array[int] of var int: xs) =
  assert(window >= 0, "sliding_sum: the window length must not be negative",
    fzn_sliding_sum(lower_bound, upper_bound, window, array1d(xs)));
