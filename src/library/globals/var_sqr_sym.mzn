include "fzn_var_sqr_sym.mzn";

% The square `xs`, read by rows, is the least of its rotations and reflections in dictionary order.
predicate var_sqr_sym(array[int, int] of var int: xs) =
  assert(card(index_set_1of2(xs)) = card(index_set_2of2(xs)),
    "var_sqr_sym: the matrix must be square",
    fzn_var_sqr_sym(xs));
