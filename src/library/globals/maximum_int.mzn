predicate maximum_int(var int: max_value, array[int] of var int: xs) = max_value = max(xs);
