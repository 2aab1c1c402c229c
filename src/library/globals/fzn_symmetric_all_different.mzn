include "fs_permutation.mzn";
include "inverse.mzn";

predicate fzn_symmetric_all_different(array[int] of var int: xs) =
  fs_also_different(xs) /\
  if fs_solver_has("inverse") /\ length(xs) > 0 then inverse(xs, xs)
  else forall(i in index_set(xs))(xs[xs[i]] = i) endif;
