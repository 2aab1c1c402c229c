include "fzn_sum_pred.mzn";

% `s` is the sum of `cs[j]` for `j in sets[i]`.
predicate sum_pred(var int: i, array[int] of set of int: sets, array[int] of int: cs, var int: s) =
  fzn_sum_pred(i, sets, cs, s);
