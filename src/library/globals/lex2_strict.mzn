include "strict_lex2.mzn";

% Another name for strict_lex2.
predicate lex2_strict(array[int, int] of var int: xs) = strict_lex2(xs);
