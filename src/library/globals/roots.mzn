include "fzn_roots.mzn";

% `preimage` is the set of indices i with `xs[i] in image`.
predicate roots(array[int] of var int: xs, var set of int: preimage, var set of int: image) =
  assert(ub(preimage) subset index_set(xs), "roots: preimage may hold a value that is no index of the array",
    fzn_roots(xs, preimage, image));
