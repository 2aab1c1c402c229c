include "fzn_lex_lesseq_bool.mzn";

predicate lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_lesseq_bool(array1d(xs), array1d(ys));
predicate lex_leq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  lex_lesseq_bool(xs, ys);
