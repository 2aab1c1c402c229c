include "lex_lesseq_bool.mzn";

predicate fzn_lex_chain_lesseq_bool(array[int, int] of var bool: xs) =
  forall(j in index_set_2of2(xs) where j + 1 in index_set_2of2(xs))(
    lex_lesseq_bool([xs[i, j] | i in index_set_1of2(xs)], [xs[i, j + 1] | i in index_set_1of2(xs)])
  );
