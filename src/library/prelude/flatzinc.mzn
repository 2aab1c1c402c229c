% FlatZinc's built-in constraints, defined by the operators that compile to them.
% `lint` takes their signatures from here, so nothing else belongs in this file.

predicate int_eq(var int: a, var int: b) = a = b;
predicate int_eq_reif(var int: a, var int: b, var bool: r) = r <-> a = b;
predicate int_ne(var int: a, var int: b) = a != b;
predicate int_ne_reif(var int: a, var int: b, var bool: r) = r <-> a != b;
predicate int_le(var int: a, var int: b) = a <= b;
predicate int_le_reif(var int: a, var int: b, var bool: r) = r <-> a <= b;
predicate int_lt(var int: a, var int: b) = a < b;
predicate int_lt_reif(var int: a, var int: b, var bool: r) = r <-> a < b;
predicate int_lin_eq(array[int] of int: as, array[int] of var int: bs, int: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) = c;
predicate int_lin_eq_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) = c;
predicate int_lin_ne(array[int] of int: as, array[int] of var int: bs, int: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) != c;
predicate int_lin_ne_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) != c;
predicate int_lin_le(array[int] of int: as, array[int] of var int: bs, int: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) <= c;
predicate int_lin_le_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) <= c;
predicate int_plus(var int: a, var int: b, var int: c) = a + b = c;
predicate int_times(var int: a, var int: b, var int: c) = a * b = c;
predicate int_div(var int: a, var int: b, var int: c) = a div b = c;
predicate int_min(var int: a, var int: b, var int: c) = min(a, b) = c;
predicate int_max(var int: a, var int: b, var int: c) = max(a, b) = c;
predicate int_pow(var int: a, var int: b, var int: c) = pow(a, b) = c;
predicate int_pow_fixed(var int: x, int: y, var int: z) = pow(x, y) = z;
predicate int_mod(var int: a, var int: b, var int: c) = a mod b = c;
predicate int_abs(var int: a, var int: b) = abs(a) = b;
predicate array_int_minimum(var int: m, array[int] of var int: xs) = min(xs) = m;
predicate array_int_maximum(var int: m, array[int] of var int: xs) = max(xs) = m;

predicate float_eq(var float: a, var float: b) = a = b;
predicate float_eq_reif(var float: a, var float: b, var bool: r) = r <-> a = b;
predicate float_ne(var float: a, var float: b) = a != b;
predicate float_ne_reif(var float: a, var float: b, var bool: r) = r <-> a != b;
predicate float_le(var float: a, var float: b) = a <= b;
predicate float_le_reif(var float: a, var float: b, var bool: r) = r <-> a <= b;
predicate float_lt(var float: a, var float: b) = a < b;
predicate float_lt_reif(var float: a, var float: b, var bool: r) = r <-> a < b;
predicate float_lin_eq(array[int] of float: as, array[int] of var float: bs, float: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) = c;
predicate float_lin_eq_reif(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) = c;
predicate float_lin_ne(array[int] of float: as, array[int] of var float: bs, float: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) != c;
predicate float_lin_ne_reif(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) != c;
predicate float_lin_le(array[int] of float: as, array[int] of var float: bs, float: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) <= c;
predicate float_lin_le_reif(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) <= c;
predicate float_lin_lt(array[int] of float: as, array[int] of var float: bs, float: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) < c;
predicate float_lin_lt_reif(array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> fs_weighted_sum(array1d(as), array1d(bs)) < c;
predicate float_plus(var float: a, var float: b, var float: c) = a + b = c;
predicate float_times(var float: a, var float: b, var float: c) = a * b = c;
predicate float_div(var float: a, var float: b, var float: c) = a / b = c;
predicate float_min(var float: a, var float: b, var float: c) = min(a, b) = c;
predicate float_max(var float: a, var float: b, var float: c) = max(a, b) = c;
predicate float_in(var float: a, float: low, float: high) = low <= a /\ a <= high;
predicate float_in_reif(var float: a, float: low, float: high, var bool: r) = r <-> low <= a /\ a <= high;
predicate float_dom(var float: a, array[int] of float: ends) =
  exists(i in 1..length(ends) div 2)(ends[2 * i - 1] <= a /\ a <= ends[2 * i]);
predicate float_pow(var float: a, var float: b, var float: c) = pow(a, b) = c;
predicate float_abs(var float: a, var float: b) = abs(a) = b;
predicate array_float_minimum(var float: m, array[int] of var float: xs) = min(xs) = m;
predicate array_float_maximum(var float: m, array[int] of var float: xs) = max(xs) = m;
predicate float_sqrt(var float: a, var float: b) = sqrt(a) = b;
predicate float_exp(var float: a, var float: b) = exp(a) = b;
predicate float_ln(var float: a, var float: b) = ln(a) = b;
predicate float_log10(var float: a, var float: b) = log10(a) = b;
predicate float_log2(var float: a, var float: b) = log2(a) = b;
predicate float_sin(var float: a, var float: b) = sin(a) = b;
predicate float_cos(var float: a, var float: b) = cos(a) = b;
predicate float_tan(var float: a, var float: b) = tan(a) = b;
predicate float_asin(var float: a, var float: b) = asin(a) = b;
predicate float_acos(var float: a, var float: b) = acos(a) = b;
predicate float_atan(var float: a, var float: b) = atan(a) = b;
predicate float_sinh(var float: a, var float: b) = sinh(a) = b;
predicate float_cosh(var float: a, var float: b) = cosh(a) = b;
predicate float_tanh(var float: a, var float: b) = tanh(a) = b;
predicate float_asinh(var float: a, var float: b) = asinh(a) = b;
predicate float_acosh(var float: a, var float: b) = acosh(a) = b;
predicate float_atanh(var float: a, var float: b) = atanh(a) = b;
predicate int2float(var int: a, var float: b) = int2float(a) = b;

predicate bool2int(var bool: a, var int: b) = bool2int(a) = b;
predicate bool_eq(var bool: a, var bool: b) = a <-> b;
predicate bool_eq_reif(var bool: a, var bool: b, var bool: r) = r <-> (a <-> b);
predicate bool_le(var bool: a, var bool: b) = a -> b;
predicate bool_le_reif(var bool: a, var bool: b, var bool: r) = r <-> (a -> b);
predicate bool_lt(var bool: a, var bool: b) = not a /\ b;
predicate bool_lt_reif(var bool: a, var bool: b, var bool: r) = r <-> not a /\ b;
predicate bool_not(var bool: a, var bool: b) = a xor b;
predicate bool_xor(var bool: a, var bool: b) = a xor b;
predicate bool_and(var bool: a, var bool: b, var bool: r) = r <-> a /\ b;
predicate bool_or(var bool: a, var bool: b, var bool: r) = r <-> a \/ b;
predicate bool_xor(var bool: a, var bool: b, var bool: r) = r <-> a xor b;
predicate bool_clause(array[int] of var bool: as, array[int] of var bool: bs) = exists(as) \/ exists(b in bs)(not b);
predicate bool_clause_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b) =
  b <-> exists(xs) \/ exists(y in ys)(not y);
predicate array_bool_and(array[int] of var bool: as, var bool: r) = r <-> forall(as);
predicate array_bool_or(array[int] of var bool: as, var bool: r) = r <-> exists(as);
predicate array_bool_xor(array[int] of var bool: as) = xorall(as);
predicate bool_lin_eq(array[int] of int: as, array[int] of var bool: bs, var int: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) = c;
predicate bool_lin_le(array[int] of int: as, array[int] of var bool: bs, var int: c) =
  fs_weighted_sum(array1d(as), array1d(bs)) <= c;

predicate set_in(var int: x, var set of int: s) = x in s;
predicate set_in_reif(var int: x, var set of int: s, var bool: r) = r <-> x in s;
predicate set_eq(var set of int: a, var set of int: b) = a = b;
predicate set_eq_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a = b;
predicate set_ne(var set of int: a, var set of int: b) = a != b;
predicate set_ne_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a != b;
predicate set_le(var set of int: a, var set of int: b) :: solver_provides;
predicate set_le_reif(var set of int: a, var set of int: b, var bool: r) :: solver_provides;
predicate set_lt(var set of int: a, var set of int: b) :: solver_provides;
predicate set_lt_reif(var set of int: a, var set of int: b, var bool: r) :: solver_provides;
predicate set_subset(var set of int: a, var set of int: b) = a subset b;
predicate set_subset_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a subset b;
predicate set_superset(var set of int: a, var set of int: b) = a superset b;
predicate set_superset_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a superset b;
predicate set_card(var set of int: s, var int: n) = card(s) = n;
predicate set_union(var set of int: a, var set of int: b, var set of int: c) = a union b = c;
predicate set_intersect(var set of int: a, var set of int: b, var set of int: c) = a intersect b = c;
predicate set_diff(var set of int: a, var set of int: b, var set of int: c) = a diff b = c;
predicate set_symdiff(var set of int: a, var set of int: b, var set of int: c) = a symdiff b = c;

predicate array_bool_element(var int: i, array[int] of bool: as, var bool: c) = i in index_set(as) /\ as[i] = c;
predicate array_var_bool_element(var int: i, array[int] of var bool: as, var bool: c) =
  i in index_set(as) /\ as[i] = c;
predicate array_int_element(var int: i, array[int] of int: as, var int: c) = as[i] = c;
predicate array_var_int_element(var int: i, array[int] of var int: as, var int: c) = as[i] = c;
predicate array_float_element(var int: i, array[int] of float: as, var float: c) = as[i] = c;
predicate array_var_float_element(var int: i, array[int] of var float: as, var float: c) = as[i] = c;
predicate array_set_element(var int: i, array[int] of set of int: as, var set of int: c) = as[i] = c;
predicate array_var_set_element(var int: i, array[int] of var set of int: as, var set of int: c) = as[i] = c;
