include "fzn_seq_precede_chain_int.mzn";

predicate fzn_seq_precede_chain_set(array[int] of var set of int: xs) =
  fzn_seq_precede_chain_int([
    max([0] ++ [v * bool2int(v in xs[i]) | v in ub(xs[i]) where v > 0]) | i in index_set(xs)]);
