include "fzn_member_set.mzn";

predicate member_set(array[int] of var set of int: xs, var set of int: value) =
  fzn_member_set(xs, value);
