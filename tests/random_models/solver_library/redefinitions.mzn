predicate int_eq_imp(var int: a, var int: b, var bool: holds);
predicate int_ne_imp(var int: a, var int: b, var bool: holds);
predicate int_le_imp(var int: a, var int: b, var bool: holds);
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: holds);
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: holds);
predicate set_in_imp(var int: x, var set of int: s, var bool: holds);
predicate array_bool_and_imp(array[int] of var bool: as, var bool: holds);
predicate array_bool_or_imp(array[int] of var bool: as, var bool: holds) = bool_clause(as, [holds]);

predicate int_abs(var int: a, var int: b) = b >= 0 /\ (b = a \/ b = -a);
predicate int_min(var int: a, var int: b, var int: c) = c <= a /\ c <= b /\ (c = a \/ c = b);
predicate set_symdiff(var set of int: a, var set of int: b, var set of int: c) = c = (a diff b) union (b diff a);
