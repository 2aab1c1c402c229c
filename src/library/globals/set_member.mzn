include "fzn_set_member.mzn";

predicate set_member(var set of int: x, var int: y) = fzn_set_member(x, y);
