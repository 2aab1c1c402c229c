include "fzn_sliding_among_bool.mzn";
include "fzn_sliding_among_int.mzn";

% Of every `window_size` consecutive elements of `xs`, from `low` to `up` take a value in `values`.
predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var int: xs, set of int: values) =
  assert(window_size >= 0, "sliding_among: the window length must not be negative",
    fzn_sliding_among_int(low, up, window_size, array1d(xs), values));
predicate sliding_among(int: low, int: up, int: window_size, array[$X] of var bool: xs, bool: value) =
  assert(window_size >= 0, "sliding_among: the window length must not be negative",
    fzn_sliding_among_bool(low, up, window_size, array1d(xs), value));
