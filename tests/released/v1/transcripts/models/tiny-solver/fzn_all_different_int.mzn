% This solver has all_different, but cannot reify it.
predicate fzn_all_different_int(array[int] of var int: x);
