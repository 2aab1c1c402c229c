include "bin_packing_capa.mzn";
include "fs_absent.mzn";

predicate fzn_bin_packing_opt(
    int: capacity, array[int] of var opt int: bin, array[int] of int: weight
) =
  if length(bin) = 0 then true
  elseif fs_solver_has("bin_packing_capa") /\ forall(b in bin)(has_bounds(b default 0)) then
    bin_packing_capa([b: capacity | b in lb_array(bin)..ub_array(bin)], bin, weight)
  else
    forall(b in dom_array(fs_or_else(bin, 0)))(
      sum(i in index_set(bin))(weight[i] * bool2int(bin[i] = b)) <= capacity)
  endif;
