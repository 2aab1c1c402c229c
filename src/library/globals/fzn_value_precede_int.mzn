include "fs_ranks.mzn";
include "fzn_seq_precede_chain_int.mzn";

predicate fzn_value_precede_int(int: s, int: t, array[int] of var int: xs) =
  if s = t then forall(i in index_set(xs))(xs[i] != t)
  else fzn_seq_precede_chain_int(fs_ranks([s, t], xs)) endif;
