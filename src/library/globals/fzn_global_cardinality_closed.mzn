include "fs_solvers_count.mzn";
include "global_cardinality.mzn";

predicate fzn_global_cardinality_closed(
    array[int] of var int: xs, array[int] of int: cover, array[int] of var int: count
) =
  let { set of int: values = {cover[k] | k in index_set(cover)} } in
  forall(i in index_set(xs))(xs[i] in values) /\
  if fs_solver_has("global_cardinality") then global_cardinality(xs, cover, count)
  else forall(k in index_set(cover))(count[k] = fs_solvers_count(xs, cover[k])) endif /\
  if card(values) = length(cover) then sum(count) = length(xs) else true endif;
