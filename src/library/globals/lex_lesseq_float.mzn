include "fzn_lex_lesseq_float.mzn";

predicate lex_lesseq_float(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_lesseq_float(array1d(xs), array1d(ys));
predicate lex_leq_float(array[int] of var float: xs, array[int] of var float: ys) =
  lex_lesseq_float(xs, ys);
