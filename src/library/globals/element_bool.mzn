predicate element_bool(var int: i, array[int] of var bool: x, var bool: y) =
  i in index_set(x) /\ y = x[i];
