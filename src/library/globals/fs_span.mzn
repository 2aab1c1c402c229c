% A range that holds every value of x.
function set of int: fs_span(array[int] of var int: x) =
  if length(x) = 0 then 0..0
  elseif forall(i in index_set(x))(has_bounds(x[i])) then lb_array(x)..ub_array(x)
  else -infinity..infinity endif;
