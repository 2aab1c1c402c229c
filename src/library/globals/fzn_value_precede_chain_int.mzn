include "fs_ranks.mzn";
include "fzn_seq_precede_chain_int.mzn";
include "fzn_value_precede_int.mzn";

predicate fzn_value_precede_chain_int(array[int] of int: order, array[int] of var int: xs) =
  if length(order) < 2 then true
  elseif card({v | v in order}) = length(order) then fzn_seq_precede_chain_int(fs_ranks(order, xs))
  else forall(k in 2..length(order))(fzn_value_precede_int(order[k - 1], order[k], xs)) endif;
