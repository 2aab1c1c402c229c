include "fs_lex.mzn";

predicate fzn_lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
  fs_lex(xs, ys, length(xs) < length(ys));
