include "fs_lex.mzn";

predicate fzn_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fs_lex([bool2int(xs[i]) | i in index_set(xs)], [bool2int(ys[i]) | i in index_set(ys)],
    length(xs) <= length(ys));
