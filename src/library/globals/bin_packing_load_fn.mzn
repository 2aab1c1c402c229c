include "bin_packing_load.mzn";

% The weight in each bin, from the lowest to the highest that `bin` can name.
function array[int] of var int: bin_packing_load(
    array[int] of var int: bin, array[int] of int: weight
) :: promise_total =
  let {
    set of int: bins = if length(bin) = 0 then 1..0 else lb_array(bin)..ub_array(bin) endif;
    array[bins] of var 0..sum(weight): load;
    constraint bin_packing_load(load, bin, weight);
  } in load;
function array[int] of var int: bin_packing_load(
    array[int] of var opt int: bin, array[int] of int: weight
) :: promise_total =
  let {
    set of int: bins = if length(bin) = 0 then 1..0 else lb_array(bin)..ub_array(bin) endif;
    array[bins] of var 0..sum(weight): load;
    constraint bin_packing_load(load, bin, weight);
  } in load;
function array[int] of int: bin_packing_load(array[int] of int: bin, array[int] of int: weight) =
  if length(bin) = 0 then []
  else [b: sum(i in index_set(bin) where bin[i] = b)(weight[i]) | b in min(bin)..max(bin)] endif;
