% i is the first index at which x holds.
predicate fs_first_true(array[int] of var bool: x, var int: i) =
  x[i] /\ forall(j in index_set(x))(x[j] -> i <= j);
