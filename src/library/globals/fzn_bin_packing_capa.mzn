include "fs_packing.mzn";

predicate fzn_bin_packing_capa(
    array[int] of int: capacity, array[int] of var int: bin, array[int] of int: weight
) =
  forall(i in index_set(bin))(bin[i] in index_set(capacity)) /\
  forall(b in index_set(capacity))(fs_load(bin, weight, b) <= capacity[b]);
