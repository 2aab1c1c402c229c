include "fs_permutation.mzn";
include "fzn_inverse.mzn";

% Each node is one step further from the first than its predecessor, which rules out short rounds.
predicate fzn_circuit(array[int] of var int: xs) =
  let {
    set of int: nodes = index_set(xs);
    int: first = min(nodes);
    int: n = length(xs);
    array[nodes] of var nodes: before;
    array[nodes] of var 1..n: steps;
  } in
  fzn_inverse(xs, before) /\ fs_also_different(xs) /\ fs_also_different(steps) /\
  forall(i in nodes)(xs[i] != i /\ before[i] != i) /\
  steps[first] = n /\ steps[xs[first]] = 1 /\
  forall(i in first + 1..max(nodes))(steps[xs[i]] = steps[i] + 1);
