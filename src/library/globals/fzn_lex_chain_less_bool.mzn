include "lex_less_bool.mzn";

predicate fzn_lex_chain_less_bool(array[int, int] of var bool: xs) =
  forall(j in index_set_2of2(xs) where j + 1 in index_set_2of2(xs))(
    lex_less_bool([xs[i, j] | i in index_set_1of2(xs)], [xs[i, j + 1] | i in index_set_1of2(xs)])
  );
