include "fzn_disjoint.mzn";

% The two sets share no element.
predicate disjoint(var set of int: s, var set of int: t) = fzn_disjoint(s, t);
