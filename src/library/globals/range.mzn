include "fzn_range.mzn";

% `t` is the set of `xs[i]` for `i in s`.
predicate range(array[int] of var int: xs, var set of int: s, var set of int: t) =
  assert(ub(s) subset index_set(xs), "range: s may hold a value that is no index of the array",
    fzn_range(xs, s, t));
