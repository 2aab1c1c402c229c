include "fzn_member_int.mzn";

predicate member_int(array[int] of var int: xs, var int: value) = fzn_member_int(xs, value);
