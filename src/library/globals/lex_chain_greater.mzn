include "fs_matrix.mzn";
include "lex_chain_less.mzn";

% The columns of `xs` fall strictly in dictionary order.
predicate lex_chain_greater(array[int, int] of var bool: xs) = lex_chain_less(fs_mirror(xs));
predicate lex_chain_greater(array[int, int] of var int: xs) = lex_chain_less(fs_mirror(xs));
