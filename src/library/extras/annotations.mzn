% Warm starts on arrays of any shape, and what models wrote before MiniZinc 1.2.

annotation warm_start(array[$X] of var bool: x, array[$X] of bool: v) =
  warm_start(array1d(x), array1d(v));
annotation warm_start(array[$X] of var int: x, array[$X] of int: v) =
  warm_start(array1d(x), array1d(v));
annotation warm_start(array[$X] of var float: x, array[$X] of float: v) =
  warm_start(array1d(x), array1d(v));
annotation warm_start(array[$X] of var set of int: x, array[$X] of set of int: v) =
  warm_start(array1d(x), array1d(v));
annotation warm_start(array[int] of var set of int: x, array[int] of opt set of int: v) =
  warm_start([x[i] | i in index_set(x) where occurs(v[i])], [deopt(s) | s in v where occurs(s)]);

% The output item says which variables it needs.
function ann: is_output() = empty_annotation;
function string: show_cond(var bool: c, string: a, string: b) = if fix(c) then a else b endif;
function string: show_cond(var bool: c, string: a, any $T: b) = if fix(c) then a else show(b) endif;
function string: show_cond(var bool: c, any $T: a, string: b) = if fix(c) then show(a) else b endif;
function string: show_cond(var bool: c, any $T: a, any $U: b) = if fix(c) then show(a) else show(b) endif;
