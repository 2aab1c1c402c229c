include "fs_packing.mzn";

predicate fzn_bin_packing_load(
    array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight
) =
  forall(i in index_set(bin))(bin[i] in index_set(load)) /\
  forall(b in index_set(load))(load[b] = fs_load(bin, weight, b)) /\
  sum(load) = sum(weight);
