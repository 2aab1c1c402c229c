include "fzn_value_precede_chain_int.mzn";

predicate value_precede_chain_int(array[int] of int: order, array[int] of var int: xs) =
  fzn_value_precede_chain_int(array1d(order), array1d(xs));
