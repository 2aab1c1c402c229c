include "fs_packing.mzn";
include "fzn_bin_packing_load.mzn";
include "fzn_bin_packing_load_opt.mzn";

% Item i, of weight `weight[i]`, is in `bin[i]`, and the items in bin b weigh `load[b]`.
predicate bin_packing_load(
    array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight
) =
  fs_check_items("bin_packing_load", index_set(bin), weight) /\
    fzn_bin_packing_load(load, bin, weight);

% An item whose bin is absent is left out.
predicate bin_packing_load(
    array[int] of var int: load, array[int] of var opt int: bin, array[int] of int: weight
) =
  fs_check_items("bin_packing_load", index_set(bin), weight) /\
    fzn_bin_packing_load_opt(load, bin, weight);
