include "fzn_piecewise_linear_non_continuous.mzn";

predicate fzn_piecewise_linear(
    var float: x, var float: y, array[int] of float: xi, array[int] of float: vi
) =
  let { int: n = length(xi) } in
  fzn_piecewise_linear_non_continuous(x, y,
    [xi[k] | k in 1..n - 1], [xi[k] | k in 2..n], [vi[k] | k in 1..n - 1], [vi[k] | k in 2..n]);
