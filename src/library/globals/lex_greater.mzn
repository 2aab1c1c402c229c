include "lex_less.mzn";

% `xs` comes after `ys` in dictionary order, whatever their index sets.
predicate lex_greater(array[int] of var bool: xs, array[int] of var bool: ys) = lex_less(ys, xs);
predicate lex_greater(array[int] of var int: xs, array[int] of var int: ys) = lex_less(ys, xs);
predicate lex_greater(array[int] of var float: xs, array[int] of var float: ys) = lex_less(ys, xs);
predicate lex_greater(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_less(ys, xs);
