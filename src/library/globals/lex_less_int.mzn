include "fzn_lex_less_int.mzn";

predicate lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_less_int(array1d(xs), array1d(ys));
predicate lex_lt_int(array[int] of var int: xs, array[int] of var int: ys) = lex_less_int(xs, ys);
