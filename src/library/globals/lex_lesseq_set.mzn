include "fzn_lex_lesseq_set.mzn";

predicate lex_lesseq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
  fzn_lex_lesseq_set(array1d(x), array1d(y));
predicate lex_leq_set(array[int] of var set of int: x, array[int] of var set of int: y) =
  lex_lesseq_set(x, y);
