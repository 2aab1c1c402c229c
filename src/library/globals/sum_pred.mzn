include "fzn_sum_pred.mzn";

% `total` is the sum of `coefficients[j]` for `j in sets[idx]`.
predicate sum_pred(var int: idx, array[int] of set of int: sets, array[int] of int: coefficients, var int: total) =
  fzn_sum_pred(idx, sets, coefficients, total);
