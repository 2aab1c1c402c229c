include "fzn_at_most1.mzn";

% Any two of the sets share at most one element.
predicate at_most1(array[$X] of var set of int: xs) = fzn_at_most1(array1d(xs));
predicate atmost1(array[$X] of var set of int: xs) = fzn_at_most1(array1d(xs));
