include "fzn_piecewise_linear_non_continuous.mzn";

% (`x`, `y`) lies on a segment from (`x_start[k]`, `y_start[k]`) to (`x_end[k]`, `y_end[k]`).
predicate piecewise_linear(
    var float: x, var float: y, array[int] of float: x_start, array[int] of float: x_end,
    array[int] of float: y_start, array[int] of float: y_end
) =
  assert(index_set(x_start) = index_set(x_end) /\ index_set(x_start) = index_set(y_start) /\
    index_set(x_start) = index_set(y_end) /\ length(x_start) > 0,
    "piecewise_linear: the four arrays need the same index set, with one segment or more",
    fzn_piecewise_linear_non_continuous(x, y, x_start, x_end, y_start, y_end));

% The `y` that goes with `x`. As `x` must lie on a segment in any context, this counts as total.
function var float: piecewise_linear(
    var float: x, array[int] of float: x_start, array[int] of float: x_end,
    array[int] of float: y_start, array[int] of float: y_end
) :: promise_total =
  let {
    var min(y_start ++ y_end)..max(y_start ++ y_end): y;
    constraint piecewise_linear(x, y, x_start, x_end, y_start, y_end);
  } in y;
