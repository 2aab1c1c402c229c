include "fs_absent.mzn";
include "fs_packing.mzn";

predicate fzn_bin_packing_load_opt(
    array[int] of var int: load, array[int] of var opt int: bin, array[int] of int: weight
) =
  let { array[int] of var int: x = fs_or_outside(bin, index_set(load)) } in
  forall(i in index_set(bin))(absent(bin[i]) \/ deopt(bin[i]) in index_set(load)) /\
  forall(b in index_set(load))(load[b] = fs_load(x, array1d(weight), b)) /\
    sum(load) <= sum(weight);
