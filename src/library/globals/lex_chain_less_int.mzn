include "fzn_lex_chain_less_int.mzn";

predicate lex_chain_less_int(array[int, int] of var int: xs) = fzn_lex_chain_less_int(xs);
