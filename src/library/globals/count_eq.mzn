include "fzn_count_eq.mzn";
include "fzn_count_eq_bool.mzn";
include "fzn_count_eq_bool_par.mzn";
include "fzn_count_eq_float.mzn";
include "fzn_count_eq_par.mzn";
include "fzn_count_eq_set.mzn";

% `n` equals the number of times that `value` occurs in `xs`.
predicate count_eq(array[$X] of var int: xs, var int: value, var int: n) =
  fzn_count_eq(array1d(xs), value, n);
predicate count_eq(array[$X] of var int: xs, int: value, int: n) =
  fzn_count_eq_par(array1d(xs), value, n);
predicate count_eq(array[$X] of var bool: xs, var bool: value, var int: n) =
  fzn_count_eq_bool(array1d(xs), value, n);
predicate count_eq(array[$X] of var float: xs, var float: value, var int: n) =
  fzn_count_eq_float(array1d(xs), value, n);
predicate count_eq(array[$X] of var set of int: xs, var set of int: value, var int: n) =
  fzn_count_eq_set(array1d(xs), value, n);
predicate count_eq(array[$X] of var opt int: xs, var int: value, var int: n) =
  fzn_count_eq_bool([x = value | x in array1d(xs)], true, n);
% Without this, a fixed Boolean value would fit the integer form as well as the Boolean one.
predicate count_eq(array[$X] of var bool: xs, bool: value, int: n) =
  fzn_count_eq_bool_par(array1d(xs), value, n);

% How often `value` occurs in `xs`.
function var int: count_eq(array[$X] of var int: xs, var int: value) :: promise_total =
  let { var 0..length(xs): n; constraint count_eq(xs, value, n) } in n;
function var int: count_eq(array[$X] of var bool: xs, var bool: value) :: promise_total =
  let { var 0..length(xs): n; constraint count_eq(xs, value, n) } in n;
function var int: count_eq(array[$X] of var float: xs, var float: value) :: promise_total =
  let { var 0..length(xs): n; constraint count_eq(xs, value, n) } in n;
function var int: count_eq(
    array[$X] of var set of int: xs, var set of int: value
) :: promise_total =
  let { var 0..length(xs): n; constraint count_eq(xs, value, n) } in n;
function var int: count_eq(array[$X] of var opt int: xs, var int: value) :: promise_total =
  let { var 0..length(xs): n; constraint count_eq(xs, value, n) } in n;
function int: count_eq(array[$X] of int: xs, int: value) =
  sum(x in array1d(xs))(bool2int(x = value));
function int: count_eq(array[$X] of bool: xs, bool: value) =
  sum(x in array1d(xs))(bool2int(x = value));
function int: count_eq(array[$X] of float: xs, float: value) =
  sum(x in array1d(xs))(bool2int(x = value));
function int: count_eq(array[$X] of set of int: xs, set of int: value) =
  sum(x in array1d(xs))(bool2int(x = value));
function int: count_eq(array[$X] of opt int: xs, int: value) = count(x in xs)(x = value);
