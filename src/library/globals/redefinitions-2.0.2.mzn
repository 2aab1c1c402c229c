% Element constraints that keep the index set of their array.

predicate array_var_bool_element_nonshifted(var int: idx, array[int] of var bool: xs, var bool: y) =
  idx in index_set(xs) /\ xs[idx] = y;
predicate array_var_int_element_nonshifted(var int: idx, array[int] of var int: xs, var int: y) =
  idx in index_set(xs) /\ xs[idx] = y;
predicate array_var_float_element_nonshifted(var int: idx, array[int] of var float: xs, var float: y) =
  idx in index_set(xs) /\ xs[idx] = y;
predicate array_var_set_element_nonshifted(var int: idx, array[int] of var set of int: xs, var set of int: y) =
  idx in index_set(xs) /\ xs[idx] = y;
