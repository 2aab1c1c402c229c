include "count_eq.mzn";

% How often `value` occurs in `xs`.
function var int: count(array[$X] of var int: xs, var int: value) = count_eq(xs, value);
function var int: count(array[$X] of var bool: xs, var bool: value) = count_eq(xs, value);
function var int: count(array[$X] of var float: xs, var float: value) = count_eq(xs, value);
function var int: count(array[$X] of var set of int: xs, var set of int: value) =
  count_eq(xs, value);
function var int: count(array[$X] of var opt int: xs, var int: value) = count_eq(xs, value);
function int: count(array[$X] of int: xs, int: value) = count_eq(xs, value);
function int: count(array[$X] of bool: xs, bool: value) = count_eq(xs, value);
function int: count(array[$X] of float: xs, float: value) = count_eq(xs, value);
function int: count(array[$X] of set of int: xs, set of int: value) = count_eq(xs, value);
function int: count(array[$X] of opt int: xs, int: value) = count_eq(xs, value);
