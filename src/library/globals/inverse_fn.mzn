include "all_different_int.mzn";
include "arg_max.mzn";
include "arg_val.mzn";
include "fzn_all_different_int_opt.mzn";
include "inverse.mzn";

% The inverse of the permutation `f`; undefined unless `f` takes each value of its range once.
function array[$$E] of var $$F: inverse(array[$$F] of var $$E: f) =
  let {
    set of int: values = if length(f) = 0 then 1..0 else lb_array(f)..ub_array(f) endif;
  } in
  if mzn_in_root_context() then
    let { array[values] of var index_set(f): sources; constraint inverse(f, sources) } in sources
  else
    % Quadratic, but with no free variable, which a negation could not take.
    let { constraint card(values) = length(f) /\ all_different_int(f) } in
    array1d(values, [arg_max(array1d(index_set(f), [x = v | x in f])) | v in values])
  endif;
function array[$$E] of $$F: inverse(array[$$F] of $$E: f) =
  let {
    set of int: values = if length(f) = 0 then 1..0 else min(f)..max(f) endif;
    constraint card(values) = length(f) /\ {v | v in f} = values;
  } in array1d(values, sort_by([i | i in index_set(f)], [v | v in f]));

% The inverse of a partial permutation: absent at each value that `f` does not take.
function array[$$E] of var opt $$F: inverse(array[$$F] of var opt $$E: f) =
  let {
    set of int: values = if length(f) = 0 then 1..0 else lb_array(f)..ub_array(f) endif;
    constraint fzn_all_different_int_opt(f);
  } in array1d(values, [arg_val_weak(f, v) | v in values]);
