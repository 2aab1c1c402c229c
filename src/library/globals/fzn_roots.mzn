predicate fzn_roots(array[int] of var int: xs, var set of int: s, var set of int: t) =
  forall(i in index_set(xs))(i in s <-> xs[i] in t);
