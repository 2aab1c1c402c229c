include "fzn_lex_less_set.mzn";

predicate lex_less_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_less_set(array1d(xs), array1d(ys));
predicate lex_lt_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_less_set(xs, ys);
