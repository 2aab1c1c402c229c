include "fzn_lex_chain_lesseq_int.mzn";

predicate lex_chain_lesseq_int(array[int, int] of var int: a) = fzn_lex_chain_lesseq_int(a);
