include "fzn_sliding_sum.mzn";

% Every `window_size` consecutive elements of `xs` sum to a value in `low..up`.
predicate sliding_sum(int: low, int: up, int: window_size, array[int] of var int: xs) =
  assert(window_size >= 0, "sliding_sum: the window length must not be negative",
    fzn_sliding_sum(low, up, window_size, array1d(xs)));
