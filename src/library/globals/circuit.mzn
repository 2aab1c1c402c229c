include "fzn_circuit.mzn";
include "fzn_circuit_reif.mzn";

% Following `xs[i]` from node i visits every node in one round. No node follows itself.
predicate circuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else fzn_circuit(xs) endif;
