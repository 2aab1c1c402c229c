include "fzn_lex_lesseq_set.mzn";

predicate lex_lesseq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_lesseq_set(array1d(xs), array1d(ys));
predicate lex_leq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_lesseq_set(xs, ys);
