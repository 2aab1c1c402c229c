include "fzn_member_float.mzn";

predicate member_float(array[int] of var float: xs, var float: value) = fzn_member_float(xs, value);
