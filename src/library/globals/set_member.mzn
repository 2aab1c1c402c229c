include "fzn_set_member.mzn";

predicate set_member(var set of int: xs, var int: value) = fzn_set_member(xs, value);
