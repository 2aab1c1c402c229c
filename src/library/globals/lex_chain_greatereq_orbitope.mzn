include "fs_matrix.mzn";
include "lex_chain_lesseq_orbitope.mzn";

% As lex_chain_lesseq_orbitope, but the columns never rise.
predicate lex_chain_greatereq_orbitope(array[int, int] of var int: xs, int: _kind) =
  lex_chain_lesseq_orbitope(fs_mirror(xs), _kind);
