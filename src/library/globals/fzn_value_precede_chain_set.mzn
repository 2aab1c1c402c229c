include "fzn_value_precede_set.mzn";

predicate fzn_value_precede_chain_set(array[int] of int: order, array[int] of var set of int: xs) =
  forall(k in 2..length(order))(fzn_value_precede_set(order[k - 1], order[k], xs));
