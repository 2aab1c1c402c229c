include "fs_packing.mzn";
include "fzn_bin_packing.mzn";
include "fzn_bin_packing_opt.mzn";

% Item i, of weight `weight[i]`, is in `bin[i]`, and no bin holds more than `capacity`.
predicate bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  fs_check_items("bin_packing", index_set(bin), weight) /\
  assert(capacity >= 0, "bin_packing: the capacity must not be negative",
    fzn_bin_packing(capacity, bin, weight));

% An item whose bin is absent is left out.
predicate bin_packing(int: capacity, array[int] of var opt int: bin, array[int] of int: weight) =
  fs_check_items("bin_packing", index_set(bin), weight) /\
  assert(capacity >= 0, "bin_packing: the capacity must not be negative",
    fzn_bin_packing_opt(capacity, bin, weight));
