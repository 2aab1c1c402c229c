include "fs_absent.mzn";
include "fs_packing.mzn";

predicate fzn_bin_packing_capa_opt(
    array[int] of int: capacity, array[int] of var opt int: bin, array[int] of int: weight
) =
  let { array[int] of var int: x = fs_or_outside(bin, index_set(capacity)) } in
  forall(i in index_set(bin))(absent(bin[i]) \/ deopt(bin[i]) in index_set(capacity)) /\
  forall(b in index_set(capacity))(fs_load(x, array1d(weight), b) <= capacity[b]);
