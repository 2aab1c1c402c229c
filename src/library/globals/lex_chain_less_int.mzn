include "fzn_lex_chain_less_int.mzn";

predicate lex_chain_less_int(array[int, int] of var int: a) = fzn_lex_chain_less_int(a);
