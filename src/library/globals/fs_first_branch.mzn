% y is the element of x at the first of c that holds.
predicate fs_first_branch(array[int] of var bool: c, array[int] of any $T: x, any $T: y) =
  forall(i in index_set(c))(c[i] /\ not exists(j in index_set(c) where j < i)(c[j]) -> y = x[i]);
