include "fzn_lex_chain_lesseq_orbitope.mzn";

% The columns of the 0/1 matrix `xs` never fall in dictionary order. Each row holds exactly one 1 if
% `_kind` is 1, and at most one if it is 2.
predicate lex_chain_lesseq_orbitope(array[int, int] of var int: xs, int: _kind) =
  assert(_kind in 0..2, "lex_chain_lesseq_orbitope: kind must be 0, 1 or 2",
    fzn_lex_chain_lesseq_orbitope(xs, _kind));
