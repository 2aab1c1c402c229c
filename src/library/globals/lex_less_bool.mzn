include "fzn_lex_less_bool.mzn";

predicate lex_less_bool(array[int] of var bool: x, array[int] of var bool: y) =
  fzn_lex_less_bool(array1d(x), array1d(y));
predicate lex_lt_bool(array[int] of var bool: x, array[int] of var bool: y) =
  lex_less_bool(x, y);
