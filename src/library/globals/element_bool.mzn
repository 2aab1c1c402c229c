predicate element_bool(var int: i, array[int] of var bool: xs, var bool: y) =
  i in index_set(xs) /\ y = xs[i];
