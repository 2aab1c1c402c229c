include "fs_lex.mzn";

predicate fzn_lex_lesseq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  let { int: n = min(length(xs), length(ys)) } in
  fs_lex_compared([xs[i] <= ys[i] | i in 1..n], [xs[i] < ys[i] | i in 1..n],
    length(xs) <= length(ys));
