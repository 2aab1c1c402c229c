include "bin_packing_capa.mzn";
include "fs_absent.mzn";
include "fs_packing.mzn";

predicate fzn_bin_packing_capa_opt(
    array[int] of int: capacity, array[int] of var opt int: bin, array[int] of int: weight
) =
  let { array[int] of var int: x = fs_or_outside(bin, index_set(capacity)) } in
  forall(i in index_set(bin))(absent(bin[i]) \/ deopt(bin[i]) in index_set(capacity)) /\
  if fs_solver_has("bin_packing_capa") /\ length(capacity) > 0 then
    % One more bin, with room for everything, takes the items that are left out.
    let { set of int: bins = min(index_set(capacity))..max(index_set(capacity)) + 1 } in
    bin_packing_capa(array1d(bins, array1d(capacity) ++ [sum(weight)]), fs_or_else(bin, max(bins)), array1d(weight))
  else forall(b in index_set(capacity))(fs_load(x, array1d(weight), b) <= capacity[b]) endif;
