predicate element_set(var int: i, array[int] of var set of int: xs, var set of int: y) = y = xs[i];
