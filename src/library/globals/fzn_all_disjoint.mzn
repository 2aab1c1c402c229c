include "fs_running_union.mzn";
include "fzn_disjoint.mzn";

% Many sets are each kept apart from the union of those before, which takes linear space.
predicate fzn_all_disjoint(array[int] of var set of int: xs) =
  if length(xs) <= 4 then forall(i, j in index_set(xs) where i < j)(fzn_disjoint(xs[i], xs[j]))
  else
    let {
      array[int] of var set of int: seen = fs_running_union([xs[i] | i in 1..length(xs) - 1]);
    } in
    forall(i in index_set(seen))(fzn_disjoint(seen[i], xs[i + 1]))
  endif;
