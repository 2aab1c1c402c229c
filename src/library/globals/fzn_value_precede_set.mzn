include "fzn_lex_lesseq_bool.mzn";

predicate fzn_value_precede_set(int: s, int: t, array[int] of var set of int: xs) =
  fzn_lex_lesseq_bool([t in xs[i] | i in index_set(xs)], [s in xs[i] | i in index_set(xs)]);
