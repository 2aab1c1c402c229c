include "all_different_int.mzn";
include "fs_in_order.mzn";

predicate fzn_arg_sort_int(array[int] of var int: xs, array[int] of var int: p) =
  forall(k in index_set(p))(p[k] in index_set(xs)) /\ all_different_int(p) /\
  forall(k in 2..length(p))(fs_in_order(xs[p[k - 1]], xs[p[k]], p[k - 1] < p[k]));
