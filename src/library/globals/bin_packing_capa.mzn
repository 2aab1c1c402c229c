include "fs_packing.mzn";
include "fzn_bin_packing_capa.mzn";
include "fzn_bin_packing_capa_opt.mzn";

% Item i, of weight `weight[i]`, is in `bin[i]`, and bin b holds at most `capacity[b]`.
predicate bin_packing_capa(
    array[int] of int: capacity, array[int] of var int: bin, array[int] of int: weight
) =
  fs_check_items("bin_packing_capa", index_set(bin), weight) /\
  assert(forall(b in index_set(capacity))(capacity[b] >= 0),
    "bin_packing_capa: capacities must not be negative",
    fzn_bin_packing_capa(capacity, bin, weight));

% An item whose bin is absent is left out.
predicate bin_packing_capa(
    array[int] of int: capacity, array[int] of var opt int: bin, array[int] of int: weight
) =
  fs_check_items("bin_packing_capa", index_set(bin), weight) /\
  assert(forall(b in index_set(capacity))(capacity[b] >= 0),
    "bin_packing_capa: capacities must not be negative",
    fzn_bin_packing_capa_opt(capacity, bin, weight));
