% It has no absolute value either.
predicate int_abs(var int: a, var int: b) = b = max(a, -a);
