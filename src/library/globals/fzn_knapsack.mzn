predicate fzn_knapsack(
    array[int] of int: w, array[int] of int: p, array[int] of var int: x, var int: W, var int: P
) =
  forall(i in index_set(x))(x[i] >= 0) /\
  W = sum(i in index_set(x))(w[i] * x[i]) /\ P = sum(i in index_set(x))(p[i] * x[i]);
