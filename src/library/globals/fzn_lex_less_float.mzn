include "fs_lex.mzn";

predicate fzn_lex_less_float(array[int] of var float: xs, array[int] of var float: ys) =
  let { int: n = min(length(xs), length(ys)) } in
  fs_lex_compared([xs[i] <= ys[i] | i in 1..n], [xs[i] < ys[i] | i in 1..n],
    length(xs) < length(ys));
