include "fs_running_max.mzn";

% No element is more than one above all before it, and so the running maximum rises by ones.
predicate fzn_seq_precede_chain_int(array[int] of var int: xs) =
  if length(xs) = 0 then true else
    let { array[int] of var int: top = fs_running_max([0] ++ [xs[i] | i in 1..length(xs) - 1]) } in
    forall(i in 1..length(xs) - 1)(top[i + 1] <= top[i] + 1) /\
    xs[length(xs)] <= top[length(xs)] + 1
  endif;
