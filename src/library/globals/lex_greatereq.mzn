include "lex_lesseq.mzn";

% `xs` comes after `ys` in dictionary order or equals it, whatever their index sets.
predicate lex_greatereq(array[int] of var bool: xs, array[int] of var bool: ys) =
  lex_lesseq(ys, xs);
predicate lex_greatereq(array[int] of var int: xs, array[int] of var int: ys) = lex_lesseq(ys, xs);
predicate lex_greatereq(array[int] of var float: xs, array[int] of var float: ys) =
  lex_lesseq(ys, xs);
predicate lex_greatereq(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_lesseq(ys, xs);
