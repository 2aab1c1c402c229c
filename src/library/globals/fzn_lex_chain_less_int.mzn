include "lex_less_int.mzn";

predicate fzn_lex_chain_less_int(array[int, int] of var int: xs) =
  forall(j in index_set_2of2(xs) where j + 1 in index_set_2of2(xs))(
    lex_less_int([xs[i, j] | i in index_set_1of2(xs)], [xs[i, j + 1] | i in index_set_1of2(xs)])
  );
