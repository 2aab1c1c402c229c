predicate fzn_array_set_intersect(array[int] of var set of int: x, var set of int: y) =
  y = array_intersect(x);
