include "member_bool.mzn";
include "member_float.mzn";
include "member_int.mzn";
include "member_set.mzn";
include "set_member.mzn";

% `value` is an element of `xs`.
predicate member(array[int] of var bool: xs, var bool: value) = member_bool(xs, value);
predicate member(array[int] of var int: xs, var int: value) = member_int(xs, value);
predicate member(array[int] of var float: xs, var float: value) = member_float(xs, value);
predicate member(array[int] of var set of int: xs, var set of int: value) = member_set(xs, value);
predicate member(var set of int: xs, var int: value) = set_member(xs, value);
