include "fzn_piecewise_linear.mzn";

% (`x`, `y`) lies on the line through the points (`xi[k]`, `vi[k]`), in that order.
predicate piecewise_linear(
    var float: x, var float: y, array[int] of float: xi, array[int] of float: vi
) =
  assert(index_set(xi) = index_set(vi) /\ length(xi) > 1,
    "piecewise_linear: xi and vi need the same index set, with two points or more",
    fzn_piecewise_linear(x, y, array1d(xi), array1d(vi)));

% The `y` that goes with `x`. As `x` must lie on the line in any context, this counts as total.
function var float: piecewise_linear(
    var float: x, array[int] of float: xi, array[int] of float: vi
) :: promise_total =
  let { var min(vi)..max(vi): y; constraint piecewise_linear(x, y, xi, vi) } in y;
