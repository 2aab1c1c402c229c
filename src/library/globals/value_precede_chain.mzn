include "fzn_value_precede_chain_int_opt.mzn";
include "value_precede_chain_int.mzn";
include "value_precede_chain_set.mzn";

% value_precede holds for each value of `order` and the next.
predicate value_precede_chain(array[int] of int: order, array[int] of var int: xs) =
  value_precede_chain_int(array1d(order), array1d(xs));
predicate value_precede_chain(array[int] of int: order, array[int] of var opt int: xs) =
  fzn_value_precede_chain_int_opt(array1d(order), array1d(xs));
predicate value_precede_chain(array[int] of int: order, array[int] of var set of int: xs) =
  value_precede_chain_set(array1d(order), array1d(xs));
