predicate element_int(var int: i, array[int] of var int: x, var int: y) = y = x[i];
