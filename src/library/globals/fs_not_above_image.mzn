include "lex_lesseq_int.mzn";

% x is at most [x[from[i]] | i] in dictionary order. A position that stays, or that swaps with an
% earlier one, is equal by the time it is reached.
predicate fs_not_above_image(array[int] of var int: x, array[int] of int: from) =
  let { set of int: I = {i | i in index_set(x) where from[i] > i \/ from[from[i]] != i} } in
  lex_lesseq_int([x[i] | i in I], [x[from[i]] | i in I]);
