include "fzn_sum_set.mzn";

% `total` is the sum of the weights `weights[i]` of the values `values[i]` that are in `selected`.
predicate sum_set(
    array[int] of int: values, array[int] of int: weights, var set of int: selected, var int: total
) =
  assert(index_set(values) = index_set(weights),
    "sum_set: values and weights must have the same index set",
    fzn_sum_set(values, weights, selected, total));
