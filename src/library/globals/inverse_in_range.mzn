include "fzn_inverse_in_range.mzn";

% `xs[i] = j` exactly when `ys[j] = i`, for indices i and j. Other values are free.
predicate inverse_in_range(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_inverse_in_range(xs, ys);
