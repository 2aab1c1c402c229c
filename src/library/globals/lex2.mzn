include "fzn_lex2.mzn";

% The rows of `xs` never fall in dictionary order, and the same holds for its columns.
predicate lex2(array[int, int] of var int: xs) = fzn_lex2(xs);
