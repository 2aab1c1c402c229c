predicate fzn_array_opt_int_union(array[int] of var opt int: x, var set of int: y) =
  y = {deopt(v) | v in x where occurs(v)};
