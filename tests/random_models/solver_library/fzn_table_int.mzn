% Wraps a native that has no other form.
predicate native_table(array[int] of var int: xs, array[int] of int: rows);
predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: rows) = native_table(xs, array1d(rows));
