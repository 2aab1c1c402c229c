% What goes with FlatZinc's built-ins but is not one of them.

% Comparisons that a model may call by name, though FlatZinc has only their mirror images.

predicate int_ge(var int: a, var int: b) = a >= b;
predicate int_ge_reif(var int: a, var int: b, var bool: r) = r <-> a >= b;
predicate int_gt(var int: a, var int: b) = a > b;
predicate int_gt_reif(var int: a, var int: b, var bool: r) = r <-> a > b;
predicate float_ge(var float: a, var float: b) = a >= b;
predicate float_ge_reif(var float: a, var float: b, var bool: r) = r <-> a >= b;
predicate float_gt(var float: a, var float: b) = a > b;
predicate float_gt_reif(var float: a, var float: b, var bool: r) = r <-> a > b;
predicate bool_ne(var bool: a, var bool: b) = a xor b;
predicate bool_ne_reif(var bool: a, var bool: b, var bool: r) = r <-> a xor b;
predicate bool_xor_reif(var bool: a, var bool: b, var bool: r) = r <-> a xor b;

% The left side of a linear built-in.
function var int: fs_weighted_sum(array[int] of int: as, array[int] of var int: bs) =
  assert(length(as) = length(bs), "a linear constraint needs one coefficient for each variable",
    sum(i in index_set(as))(as[i] * bs[i]));
function var float: fs_weighted_sum(array[int] of float: as, array[int] of var float: bs) =
  assert(length(as) = length(bs), "a linear constraint needs one coefficient for each variable",
    sum(i in index_set(as))(as[i] * bs[i]));
