include "fzn_member_bool.mzn";

predicate member_bool(array[int] of var bool: xs, var bool: value) = fzn_member_bool(xs, value);
