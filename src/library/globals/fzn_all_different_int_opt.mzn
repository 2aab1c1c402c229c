include "fs_absent.mzn";
include "fzn_alldifferent_except.mzn";
include "fzn_alldifferent_except_0.mzn";

predicate fzn_all_different_int_opt(array[int] of var opt int: xs) =
  if fs_solver_has("alldifferent_except", "alldifferent_except_0", "global_cardinality_low_up") /\
    length(xs) > 0 /\ forall(x in fs_or_else(xs, 0))(has_bounds(x))
  then
    let { int: spare = if 0 in dom_array(xs) then lb_array(xs) - 1 else 0 endif } in
    if spare = 0 then fzn_alldifferent_except_0(fs_or_else(xs, 0))
    else fzn_alldifferent_except(fs_or_else(xs, spare), {spare}) endif
  else forall(i, j in index_set(xs) where i < j)(absent(xs[i]) \/ xs[i] != xs[j]) endif;
