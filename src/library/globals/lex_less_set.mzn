include "fzn_lex_less_set.mzn";

predicate lex_less_set(array[int] of var set of int: x, array[int] of var set of int: y) =
  fzn_lex_less_set(array1d(x), array1d(y));
predicate lex_lt_set(array[int] of var set of int: x, array[int] of var set of int: y) =
  lex_less_set(x, y);
