include "fzn_subcircuit.mzn";
include "fzn_subcircuit_reif.mzn";

% The nodes i with `xs[i] != i` form one round, or there are none.
predicate subcircuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else fzn_subcircuit(xs) endif;
