include "fzn_circuit_opt.mzn";

% The nodes whose `xs[i]` occurs form one round, or there are none. No node follows itself.
predicate circuit(array[int] of var opt int: xs) =
  if length(xs) = 0 then true else fzn_circuit_opt(xs) endif;
