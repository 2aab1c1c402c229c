include "fzn_count_leq_float.mzn";

predicate fzn_count_leq_float_par(array[int] of var float: xs, float: value, int: n) =
  fzn_count_leq_float(xs, value, n);

% This overload is here so that a model with no use for it need not read it.
predicate count_leq(array[$X] of var float: xs, float: value, int: n) =
  fzn_count_leq_float_par(array1d(xs), value, n);
