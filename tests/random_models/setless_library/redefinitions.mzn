include "nosets.mzn";

predicate int_eq_imp(var int: a, var int: b, var bool: holds);
predicate int_ne_imp(var int: a, var int: b, var bool: holds);
predicate int_le_imp(var int: a, var int: b, var bool: holds);
predicate int_lin_eq_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: holds);
predicate int_lin_le_imp(array[int] of int: as, array[int] of var int: bs, int: c, var bool: holds);

predicate bool_sum_eq(array[int] of var bool: as, var int: total);
predicate bool_sum_le(array[int] of var bool: as, var int: total);
predicate bool_sum_ge(array[int] of var bool: as, var int: total);
