include "fzn_subcircuit.mzn";
include "fzn_subcircuit_reif.mzn";

predicate fzn_circuit_opt(array[int] of var opt int: xs) =
  forall(i in index_set(xs))(absent(xs[i]) \/ deopt(xs[i]) != i) /\
  fzn_subcircuit(array1d(index_set(xs), [xs[i] default i | i in index_set(xs)]));
