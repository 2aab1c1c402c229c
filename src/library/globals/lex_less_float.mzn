include "fzn_lex_less_float.mzn";

predicate lex_less_float(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_less_float(array1d(xs), array1d(ys));
predicate lex_lt_float(array[int] of var float: xs, array[int] of var float: ys) =
  lex_less_float(xs, ys);
