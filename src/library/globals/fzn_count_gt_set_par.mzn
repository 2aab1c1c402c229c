include "fzn_count_gt_set.mzn";

predicate fzn_count_gt_set_par(array[int] of var set of int: xs, set of int: value, int: n) =
  fzn_count_gt_set(xs, value, n);

% This overload is here so that a model with no use for it need not read it.
predicate count_gt(array[$X] of var set of int: xs, set of int: value, int: n) =
  fzn_count_gt_set_par(array1d(xs), value, n);
