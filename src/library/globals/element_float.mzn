predicate element_float(var int: i, array[int] of var float: xs, var float: y) = y = xs[i];
