predicate minimum_int(var int: min_value, array[int] of var int: xs) = min_value = min(xs);
