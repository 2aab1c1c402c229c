include "fs_packing.mzn";

predicate fzn_bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
  if sum(weight) <= capacity then true
  elseif forall(i in index_set(bin))(has_bounds(bin[i])) then
    forall(b in dom_array(bin))(fs_load(bin, weight, b) <= capacity)
  else
    forall(i in index_set(bin))(
      weight[i] + sum(j in index_set(bin) where j > i)(weight[j] * bool2int(bin[j] =
        bin[i])) <= capacity)
  endif;
