include "fzn_strict_lex2.mzn";

% The rows of `xs` rise strictly in dictionary order, and the same holds for its columns.
predicate strict_lex2(array[int, int] of var int: xs) = fzn_strict_lex2(xs);
