% Constraints that MiniZinc declares for solvers' libraries, defined by their meaning.

% y is the element of x at the first of c that holds.
predicate if_then_else(array[int] of var bool: c, array[int] of any $T: x, any $T: y) =
  forall(i in index_set(c))(c[i] /\ not exists(j in index_set(c) where j < i)(c[j]) -> y = x[i]);
predicate fzn_if_then_else_bool(array[int] of var bool: c, array[int] of bool: x, var bool: y) = if_then_else(c, x, y);
predicate fzn_if_then_else_opt_bool(array[int] of var bool: c, array[int] of opt bool: x, var opt bool: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_bool(array[int] of var bool: c, array[int] of var bool: x, var bool: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_opt_bool(array[int] of var bool: c, array[int] of var opt bool: x, var opt bool: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_int(array[int] of var bool: c, array[int] of int: x, var int: y) = if_then_else(c, x, y);
predicate fzn_if_then_else_opt_int(array[int] of var bool: c, array[int] of opt int: x, var opt int: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_int(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_opt_int(array[int] of var bool: c, array[int] of var opt int: x, var opt int: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_float(array[int] of var bool: c, array[int] of float: x, var float: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_opt_float(array[int] of var bool: c, array[int] of opt float: x, var opt float: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_float(array[int] of var bool: c, array[int] of var float: x, var float: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_opt_float(array[int] of var bool: c, array[int] of var opt float: x, var opt float: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_set(array[int] of var bool: c, array[int] of set of int: x, var set of int: y) =
  if_then_else(c, x, y);
predicate fzn_if_then_else_var_set(array[int] of var bool: c, array[int] of var set of int: x, var set of int: y) =
  if_then_else(c, x, y);

predicate array_var_bool_element_nonshifted(var int: i, array[int] of var bool: x, var bool: c) =
  i in index_set(x) /\ x[i] = c;
predicate array_var_bool_element2d_nonshifted(var int: i, var int: j, array[int,int] of var bool: x, var bool: c) =
  i in index_set_1of2(x) /\ j in index_set_2of2(x) /\ x[i,j] = c;
predicate array_var_int_element_nonshifted(var int: i, array[int] of var int: x, var int: c) =
  i in index_set(x) /\ x[i] = c;
predicate array_var_int_element2d_nonshifted(var int: i, var int: j, array[int,int] of var int: x, var int: c) =
  i in index_set_1of2(x) /\ j in index_set_2of2(x) /\ x[i,j] = c;
predicate array_var_float_element_nonshifted(var int: i, array[int] of var float: x, var float: c) =
  i in index_set(x) /\ x[i] = c;
predicate array_var_float_element2d_nonshifted(var int: i, var int: j, array[int,int] of var float: x, var float: c) =
  i in index_set_1of2(x) /\ j in index_set_2of2(x) /\ x[i,j] = c;
predicate array_var_set_element_nonshifted(var int: i, array[int] of var set of int: x, var set of int: c) =
  i in index_set(x) /\ x[i] = c;
predicate array_var_set_element2d_nonshifted(
    var int: i, var int: j, array[int,int] of var set of int: x, var set of int: c
) =
  i in index_set_1of2(x) /\ j in index_set_2of2(x) /\ x[i,j] = c;

predicate int_pow_fixed(var int: x, int: y, var int: z) = pow(x, y) = z;
predicate float_in(var float: x, float: low, float: high) = low <= x /\ x <= high;
predicate float_in_reif(var float: x, float: low, float: high, var bool: r) = r <-> low <= x /\ x <= high;
predicate float_set_in(var float: x, set of float: S) = x in S;
% `ends` holds the least and the greatest value of each range in turn.
predicate float_dom(var float: x, array[int] of float: ends) =
  exists(i in 1..length(ends) div 2)(float_in(x, array1d(ends)[2 * i - 1], array1d(ends)[2 * i]));
function var int: lin_exp(array[int] of int: c, array[int] of var int: x, int: d) =
  d + sum(i in index_set(x))(c[i] * x[i]);
function var float: lin_exp(array[int] of float: c, array[int] of var float: x, float: d) =
  d + sum(i in index_set(x))(c[i] * x[i]);
predicate float_floor(var float: x, var int: y) = y = floor(x);
predicate float_ceil(var float: x, var int: y) = y = ceil(x);
predicate float_round(var float: x, var int: y) = y = round(x);
