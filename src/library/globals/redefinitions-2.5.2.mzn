% Element constraints that keep the index sets of their matrix.

predicate array_var_bool_element2d_nonshifted(
    var int: idx1, var int: idx2, array[int,int] of var bool: xs, var bool: y
) =
  idx1 in index_set_1of2(xs) /\ idx2 in index_set_2of2(xs) /\ xs[idx1,idx2] = y;
predicate array_var_int_element2d_nonshifted(
    var int: idx1, var int: idx2, array[int,int] of var int: xs, var int: y
) =
  idx1 in index_set_1of2(xs) /\ idx2 in index_set_2of2(xs) /\ xs[idx1,idx2] = y;
predicate array_var_float_element2d_nonshifted(
    var int: idx1, var int: idx2, array[int,int] of var float: xs, var float: y
) =
  idx1 in index_set_1of2(xs) /\ idx2 in index_set_2of2(xs) /\ xs[idx1,idx2] = y;
predicate array_var_set_element2d_nonshifted(
    var int: idx1, var int: idx2, array[int,int] of var set of int: xs, var set of int: y
) =
  idx1 in index_set_1of2(xs) /\ idx2 in index_set_2of2(xs) /\ xs[idx1,idx2] = y;
