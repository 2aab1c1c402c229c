predicate fzn_increasing_int_imp(array[int] of var int: xs, var bool: holds);
