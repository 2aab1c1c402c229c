include "fs_first_max.mzn";
include "fs_permutation.mzn";
include "fzn_inverse.mzn";

% Steps are counted from the first node on the round, and are 0 off it.
predicate fzn_subcircuit(array[int] of var int: xs) =
  let {
    set of int: nodes = index_set(xs);
    int: n = length(xs);
    array[int] of var bool: on = array1d(nodes, [xs[i] != i | i in nodes]);
    var int: first = fs_first_max(on);
    array[nodes] of var nodes: before;
    array[nodes] of var 0..n: steps;
  } in
  fzn_inverse(xs, before) /\ fs_also_different(xs) /\
  steps[first] = sum(i in nodes)(bool2int(on[i])) /\
  forall(i in nodes)(
    steps[i] <= n * bool2int(on[i]) /\
    steps[xs[i]] = bool2int(on[i]) + bool2int(first != i) * steps[i]
  );
