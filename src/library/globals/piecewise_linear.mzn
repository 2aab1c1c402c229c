include "fzn_piecewise_linear.mzn";

% (`x`, `y`) lies on the line through the points (`x_knot[k]`, `y_knot[k]`), in that order.
predicate piecewise_linear(
    var float: x, var float: y, array[int] of float: x_knot, array[int] of float: y_knot
) =
  assert(index_set(x_knot) = index_set(y_knot) /\ length(x_knot) > 1,
    "piecewise_linear: x_knot and y_knot need the same index set, with two points or more",
    fzn_piecewise_linear(x, y, array1d(x_knot), array1d(y_knot)));

% The `y` that goes with `x`. As `x` must lie on the line in any context, this counts as total.
function var float: piecewise_linear(
    var float: x, array[int] of float: x_knot, array[int] of float: y_knot
) :: promise_total =
  let { var min(y_knot)..max(y_knot): y; constraint piecewise_linear(x, y, x_knot, y_knot) } in y;
