include "fs_matrix.mzn";
include "lex_chain_lesseq_int.mzn";

predicate fzn_lex2(array[int, int] of var int: xs) =
  lex_chain_lesseq_int(xs) /\ lex_chain_lesseq_int(fs_transpose(xs));
