% Constraints that MiniZinc declares for solvers' libraries, defined by their meaning.

include "fzn_array_int_union.mzn";
include "fzn_array_opt_int_union.mzn";
include "fzn_array_set_intersect.mzn";
include "fzn_array_set_union.mzn";
include "fzn_count_eq_float_par.mzn";
include "fzn_count_eq_set_par.mzn";
include "fzn_count_geq_float_par.mzn";
include "fzn_count_geq_set_par.mzn";
include "fzn_count_gt_float_par.mzn";
include "fzn_count_gt_set_par.mzn";
include "fzn_count_leq_float_par.mzn";
include "fzn_count_leq_set_par.mzn";
include "fzn_count_lt_float_par.mzn";
include "fzn_count_lt_set_par.mzn";
include "fzn_count_neq_float_par.mzn";
include "fzn_count_neq_set_par.mzn";
include "fzn_if_then_else_bool.mzn";
include "fzn_if_then_else_float.mzn";
include "fzn_if_then_else_int.mzn";
include "fzn_if_then_else_opt_bool.mzn";
include "fzn_if_then_else_opt_float.mzn";
include "fzn_if_then_else_opt_int.mzn";
include "fzn_if_then_else_partiality.mzn";
include "fzn_if_then_else_set.mzn";
include "fzn_if_then_else_var_bool.mzn";
include "fzn_if_then_else_var_float.mzn";
include "fzn_if_then_else_var_int.mzn";
include "fzn_if_then_else_var_opt_bool.mzn";
include "fzn_if_then_else_var_opt_float.mzn";
include "fzn_if_then_else_var_opt_int.mzn";
include "fzn_if_then_else_var_set.mzn";
include "redefinitions-2.0.2.mzn";
include "redefinitions-2.5.2.mzn";

% y is the element of x at the first of c that holds.
predicate if_then_else_partiality(array[int] of var bool: c, array[int] of var bool: d, var bool: b) =
  fzn_if_then_else_partiality(c, d, b);
predicate if_then_else(array[int] of var bool: c, array[int] of bool: x, var bool: y) =
  fzn_if_then_else_bool(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of opt bool: x, var opt bool: y) =
  fzn_if_then_else_opt_bool(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var bool: x, var bool: y) =
  fzn_if_then_else_var_bool(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var opt bool: x, var opt bool: y) =
  fzn_if_then_else_var_opt_bool(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of int: x, var int: y) =
  fzn_if_then_else_int(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of opt int: x, var opt int: y) =
  fzn_if_then_else_opt_int(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  fzn_if_then_else_var_int(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var opt int: x, var opt int: y) =
  fzn_if_then_else_var_opt_int(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of float: x, var float: y) =
  fzn_if_then_else_float(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of opt float: x, var opt float: y) =
  fzn_if_then_else_opt_float(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var float: x, var float: y) =
  fzn_if_then_else_var_float(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var opt float: x, var opt float: y) =
  fzn_if_then_else_var_opt_float(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of set of int: x, var set of int: y) =
  fzn_if_then_else_set(c, x, y);
predicate if_then_else(array[int] of var bool: c, array[int] of var set of int: x, var set of int: y) =
  fzn_if_then_else_var_set(c, x, y);

predicate float_in(var float: x, float: l, float: u) = l <= x /\ x <= u;
predicate float_in_reif(var float: x, float: low, float: high, var bool: r) = r <-> low <= x /\ x <= high;
predicate float_set_in(var float: x, set of float: s) = x in s;
% `as` holds the least and the greatest value of each range in turn.
predicate float_dom(var float: x, array[int] of float: as) =
  exists(i in 1..length(as) div 2)(float_in(x, array1d(as)[2 * i - 1], array1d(as)[2 * i]));
function var int: lin_exp(array[int] of int: c, array[int] of var int: x, int: d) =
  d + sum(i in index_set(x))(c[i] * x[i]);
function var float: lin_exp(array[int] of float: c, array[int] of var float: x, float: d) =
  d + sum(i in index_set(x))(c[i] * x[i]);
predicate float_floor(var float: x, var int: y) = y = floor(x);
predicate float_ceil(var float: x, var int: y) = y = ceil(x);
predicate float_round(var float: x, var int: y) = y = round(x);
predicate set_in(var float: x, set of float: S) = x in S;
