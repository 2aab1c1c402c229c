include "fzn_lex_less_int.mzn";

predicate lex_less_int(array[int] of var int: x, array[int] of var int: y) =
  fzn_lex_less_int(array1d(x), array1d(y));
predicate lex_lt_int(array[int] of var int: x, array[int] of var int: y) = lex_less_int(x, y);
