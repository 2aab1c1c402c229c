include "fzn_member_set.mzn";

predicate member_set(array[int] of var set of int: x, var set of int: y) =
  fzn_member_set(x, y);
