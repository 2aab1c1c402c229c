include "fzn_link_set_to_booleans.mzn";

% `i in s` exactly when `bs[i]`.
predicate link_set_to_booleans(var set of int: s, array[int] of var bool: bs) =
  assert(ub(s) subset index_set(bs),
    "link_set_to_booleans: s may hold a value that is no index of b",
    fzn_link_set_to_booleans(s, bs));
