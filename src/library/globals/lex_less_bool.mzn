include "fzn_lex_less_bool.mzn";

predicate lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_less_bool(array1d(xs), array1d(ys));
predicate lex_lt_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  lex_less_bool(xs, ys);
