% Wraps a native that has both other forms.
predicate native_count(array[int] of var int: xs, var int: value, var int: n);
predicate native_count_reif(array[int] of var int: xs, var int: value, var int: n, var bool: holds);
predicate native_count_imp(array[int] of var int: xs, var int: value, var int: n, var bool: holds);
predicate fzn_count_eq(array[int] of var int: xs, var int: value, var int: n) = native_count(xs, value, n);
