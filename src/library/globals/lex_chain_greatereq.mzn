include "fs_matrix.mzn";
include "lex_chain_lesseq.mzn";

% The columns of `xs` never rise in dictionary order.
predicate lex_chain_greatereq(array[int, int] of var bool: xs) = lex_chain_lesseq(fs_mirror(xs));
predicate lex_chain_greatereq(array[int, int] of var int: xs) = lex_chain_lesseq(fs_mirror(xs));
