include "fzn_lex_chain_less_bool.mzn";

predicate lex_chain_less_bool(array[int, int] of var bool: a) = fzn_lex_chain_less_bool(a);
