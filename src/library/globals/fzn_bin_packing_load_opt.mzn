include "bin_packing_load.mzn";
include "fs_absent.mzn";
include "fs_packing.mzn";

predicate fzn_bin_packing_load_opt(
    array[int] of var int: load, array[int] of var opt int: bin, array[int] of int: weight
) =
  let { array[int] of var int: x = fs_or_outside(bin, index_set(load)) } in
  forall(i in index_set(bin))(absent(bin[i]) \/ deopt(bin[i]) in index_set(load)) /\
  sum(load) <= sum(weight) /\
  if fs_solver_has("bin_packing_load") /\ length(load) > 0 then
    % One more bin takes the items that are left out.
    let { set of int: bins = min(index_set(load))..max(index_set(load)) + 1 } in
    bin_packing_load(
      array1d(bins, array1d(load) ++ [sum(weight) - sum(load)]), fs_or_else(bin, max(bins)), array1d(weight))
  else forall(b in index_set(load))(load[b] = fs_load(x, array1d(weight), b)) endif;
