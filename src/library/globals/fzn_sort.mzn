include "fs_in_order.mzn";
include "fs_permutation.mzn";
include "fzn_inverse.mzn";
include "increasing_int.mzn";

% Equal elements keep their order, so that the permutation is unique.
predicate fzn_sort(array[int] of var int: xs, array[int] of var int: ys) =
  let { int: n = length(xs); array[1..n] of var 1..n: from; array[1..n] of var 1..n: to } in
  fzn_inverse(from, to) /\ fs_also_different(from) /\
  if fs_solver_has("increasing_int") then increasing_int(ys) else true endif /\
  ys[1] = min(xs) /\ ys[n] = max(xs) /\
  forall(k in 1..n)(ys[k] = xs[from[k]] /\ xs[k] = ys[to[k]]) /\
  forall(k in 2..n)(fs_in_order(ys[k - 1], ys[k], from[k - 1] < from[k]));
