predicate element_int(var int: i, array[int] of var int: xs, var int: y) = y = xs[i];
