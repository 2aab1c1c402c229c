include "lex_chain_less_bool.mzn";
include "lex_chain_less_int.mzn";

% The columns of `xs` rise strictly in dictionary order.
predicate lex_chain_less(array[int, int] of var bool: xs) = lex_chain_less_bool(xs);
predicate lex_chain_less(array[int, int] of var int: xs) = lex_chain_less_int(xs);
