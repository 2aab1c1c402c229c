include "fzn_seq_precede_chain_int.mzn";
include "fzn_seq_precede_chain_set.mzn";

% Before any element that is, or holds, an integer v > 1 there is one that is, or holds, v - 1.
predicate seq_precede_chain(array[int] of var int: xs) = fzn_seq_precede_chain_int(array1d(xs));
predicate seq_precede_chain(array[int] of var set of int: xs) =
  fzn_seq_precede_chain_set(array1d(xs));
