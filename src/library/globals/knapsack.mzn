include "fzn_knapsack.mzn";

% Taking `xs[i]` items of weight `weight[i]` and profit `profit[i]` gives the two totals.
predicate knapsack(
    array[int] of int: weight, array[int] of int: profit, array[int] of var int: xs,
    var int: total_weight, var int: total_profit
) =
  assert(index_set(weight) = index_set(profit) /\ index_set(weight) = index_set(xs),
    "knapsack: the three arrays must have the same index set") /\
  assert(forall(i in index_set(weight))(weight[i] >= 0 /\ profit[i] >= 0),
    "knapsack: weights and profits must not be negative",
    fzn_knapsack(weight, profit, xs, total_weight, total_profit));
