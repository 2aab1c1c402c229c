include "fzn_all_disjoint.mzn";

% No two of the sets share an element.
predicate all_disjoint(array[$X] of var set of int: xs) = fzn_all_disjoint(array1d(xs));
