include "lex_chain_lesseq_bool.mzn";
include "lex_chain_lesseq_int.mzn";

% The columns of `xs` never fall in dictionary order.
predicate lex_chain_lesseq(array[int, int] of var bool: xs) = lex_chain_lesseq_bool(xs);
predicate lex_chain_lesseq(array[int, int] of var int: xs) = lex_chain_lesseq_int(xs);
predicate lex_chain(array[int, int] of var bool: xs) = lex_chain_lesseq_bool(xs);
predicate lex_chain(array[int, int] of var int: xs) = lex_chain_lesseq_int(xs);
