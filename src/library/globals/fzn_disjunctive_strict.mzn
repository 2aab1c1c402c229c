include "fzn_disjunctive.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
  if forall(i in index_set(start))(lb(duration[i]) > 0) then fzn_disjunctive(start, duration) else
    forall(i, j in index_set(start) where i < j)(
      start[i] + duration[i] <= start[j] \/ start[j] + duration[j] <= start[i]
    )
  endif;
