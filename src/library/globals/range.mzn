include "fzn_range.mzn";

% `image` is the set of `xs[i]` for `i in domain`.
predicate range(array[int] of var int: xs, var set of int: domain, var set of int: image) =
  assert(ub(domain) subset index_set(xs), "range: domain may hold a value that is no index of the array",
    fzn_range(xs, domain, image));
