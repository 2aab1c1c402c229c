predicate array_int_maximum(var int: m, array[int] of var int: xs);
predicate bool_clause_reif(array[int] of var bool: as, array[int] of var bool: bs, var bool: holds);
