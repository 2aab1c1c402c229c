include "fzn_member_int.mzn";

predicate member_int(array[int] of var int: x, var int: y) = fzn_member_int(x, y);
