include "lex_chain_lesseq_int.mzn";

predicate fzn_lex_chain_lesseq_orbitope(array[int, int] of var int: xs, int: kind) =
  lex_chain_lesseq_int(xs) /\
  forall(i in index_set_1of2(xs) where kind > 0)(
    let { var int: ones = sum(j in index_set_2of2(xs))(xs[i, j]) } in
    if kind = 1 then ones = 1 else ones <= 1 endif
  );
