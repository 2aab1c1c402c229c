include "arg_max_bool.mzn";

% i is the first index at which x holds.
predicate fs_first_true(array[int] of var bool: x, var int: i) =
  x[i] /\
  if fs_solver_has("maximum_arg_bool") /\ length(x) > 0 then maximum_arg_bool(x, i)
  else forall(j in index_set(x))(x[j] -> i <= j) endif;
