% The built-ins of FlatZinc 1.0 that later versions dropped, each in terms of one that stayed.

predicate int_ge(var int: a, var int: b) = int_le(b, a);
predicate int_ge_reif(var int: a, var int: b, var bool: r) = int_le_reif(b, a, r);
predicate int_gt(var int: a, var int: b) = int_lt(b, a);
predicate int_gt_reif(var int: a, var int: b, var bool: r) = int_lt_reif(b, a, r);
predicate float_ge(var float: a, var float: b) = float_le(b, a);
predicate float_ge_reif(var float: a, var float: b, var bool: r) = float_le_reif(b, a, r);
predicate float_gt(var float: a, var float: b) = float_lt(b, a);
predicate float_gt_reif(var float: a, var float: b, var bool: r) = float_lt_reif(b, a, r);
predicate bool_ge(var bool: a, var bool: b) = bool_le(b, a);
predicate bool_ge_reif(var bool: a, var bool: b, var bool: r) = bool_le_reif(b, a, r);
predicate bool_gt(var bool: a, var bool: b) = bool_lt(b, a);
predicate bool_gt_reif(var bool: a, var bool: b, var bool: r) = bool_lt_reif(b, a, r);
predicate set_ge(var set of int: a, var set of int: b) = set_le(b, a);
predicate set_ge_reif(var set of int: a, var set of int: b, var bool: r) = set_le_reif(b, a, r);
predicate set_gt(var set of int: a, var set of int: b) = set_lt(b, a);
predicate set_gt_reif(var set of int: a, var set of int: b, var bool: r) = set_lt_reif(b, a, r);

predicate int_minus(var int: a, var int: b, var int: c) = int_plus(c, b, a);
predicate int_negate(var int: a, var int: b) = int_plus(a, b, 0);
predicate float_minus(var float: a, var float: b, var float: c) = float_plus(c, b, a);
predicate float_negate(var float: a, var float: b) = float_plus(a, b, 0.0);

predicate int_lin_lt(array[int] of int: as, array[int] of var int: bs, int: c) =
  int_lin_le(as, bs, c - 1);
predicate int_lin_lt_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  int_lin_le_reif(as, bs, c - 1, r);
predicate int_lin_ge(array[int] of int: as, array[int] of var int: bs, int: c) =
  int_lin_le([-a | a in as], bs, -c);
predicate int_lin_ge_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  int_lin_le_reif([-a | a in as], bs, -c, r);
predicate int_lin_gt(array[int] of int: as, array[int] of var int: bs, int: c) =
  int_lin_le([-a | a in as], bs, -c - 1);
predicate int_lin_gt_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  int_lin_le_reif([-a | a in as], bs, -c - 1, r);
predicate float_lin_ge(array[int] of float: as, array[int] of var float: bs, float: c) =
  float_lin_le([-a | a in as], bs, -c);
predicate float_lin_ge_reif(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  float_lin_le_reif([-a | a in as], bs, -c, r);
predicate float_lin_gt(array[int] of float: as, array[int] of var float: bs, float: c) =
  float_lin_lt([-a | a in as], bs, -c);
predicate float_lin_gt_reif(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  float_lin_lt_reif([-a | a in as], bs, -c, r);

predicate bool_ne(var bool: a, var bool: b) = bool_not(a, b);
predicate bool_ne_reif(var bool: a, var bool: b, var bool: r) = bool_xor(a, b, r);
predicate bool_xor_reif(var bool: a, var bool: b, var bool: r) = bool_xor(a, b, r);
predicate bool_right_imp(var bool: a, var bool: b, var bool: r) = bool_le_reif(a, b, r);
predicate bool_left_imp(var bool: a, var bool: b, var bool: r) = bool_le_reif(b, a, r);
predicate bool_array_and(array[int] of var bool: as, var bool: r) = array_bool_and(as, r);
predicate bool_array_or(array[int] of var bool: as, var bool: r) = array_bool_or(as, r);

% An objective: the sum of each coefficient times its variable.
function var float: int_float_lin(
    array[int] of float: int_coefficients, array[int] of float: float_coefficients,
    array[int] of var int: ints, array[int] of var float: floats
) =
  sum(i in 1..length(ints))(array1d(int_coefficients)[i] * array1d(ints)[i]) +
  sum(i in 1..length(floats))(array1d(float_coefficients)[i] * array1d(floats)[i]);
