include "fs_absent.mzn";
include "fzn_value_precede_chain_int.mzn";

predicate fzn_value_precede_chain_int_opt(array[int] of int: order, array[int] of var opt int: xs) =
  fzn_value_precede_chain_int(order, fs_or_outside(xs, {v | v in order}));
