include "fzn_knapsack.mzn";

% Taking `x[i]` items of weight `w[i]` and profit `p[i]` gives weight `W` and profit `P`.
predicate knapsack(
    array[int] of int: w, array[int] of int: p, array[int] of var int: x, var int: W, var int: P
) =
  assert(index_set(w) = index_set(p) /\ index_set(w) = index_set(x),
    "knapsack: the three arrays must have the same index set") /\
  assert(forall(i in index_set(w))(w[i] >= 0 /\ p[i] >= 0),
    "knapsack: weights and profits must not be negative", fzn_knapsack(w, p, x, W, P));
