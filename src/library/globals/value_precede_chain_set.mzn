include "fzn_value_precede_chain_set.mzn";

predicate value_precede_chain_set(array[int] of int: order, array[int] of var set of int: xs) =
  fzn_value_precede_chain_set(array1d(order), array1d(xs));
