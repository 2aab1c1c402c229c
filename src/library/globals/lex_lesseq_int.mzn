include "fzn_lex_lesseq_int.mzn";

predicate lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_lesseq_int(array1d(xs), array1d(ys));
predicate lex_leq_int(array[int] of var int: xs, array[int] of var int: ys) =
  lex_lesseq_int(xs, ys);
