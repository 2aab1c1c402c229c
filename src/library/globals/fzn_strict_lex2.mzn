include "fs_matrix.mzn";
include "lex_chain_less_int.mzn";

predicate fzn_strict_lex2(array[int, int] of var int: xs) =
  lex_chain_less_int(xs) /\ lex_chain_less_int(fs_transpose(xs));
