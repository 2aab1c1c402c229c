include "member_bool.mzn";
include "member_float.mzn";
include "member_int.mzn";
include "member_set.mzn";
include "set_member.mzn";

% `y` is an element of `x`.
predicate member(array[$X] of var bool: x, var bool: y) = member_bool(array1d(x), y);
predicate member(array[$X] of var int: x, var int: y) = member_int(array1d(x), y);
predicate member(array[$X] of var float: x, var float: y) = member_float(array1d(x), y);
predicate member(array[$X] of var set of int: x, var set of int: y) = member_set(array1d(x), y);
predicate member(var set of int: x, var int: y) = set_member(x, y);
