include "fzn_roots.mzn";

% `s` is the set of indices i with `xs[i] in t`.
predicate roots(array[int] of var int: xs, var set of int: s, var set of int: t) =
  assert(ub(s) subset index_set(xs), "roots: s may hold a value that is no index of the array",
    fzn_roots(xs, s, t));
