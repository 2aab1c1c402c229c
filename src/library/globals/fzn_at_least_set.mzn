predicate fzn_at_least_set(int: n, array[int] of var set of int: xs, set of int: value) =
  sum(i in index_set(xs))(bool2int(xs[i] = value)) >= n;
