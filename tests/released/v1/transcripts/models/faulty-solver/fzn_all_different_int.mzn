% A decomposition with a fault: it compares only neighbours.
predicate fzn_all_different_int(array[int] of var int: x) =
    forall(i in 2..length(x))(x[i - 1] != x[i]);
