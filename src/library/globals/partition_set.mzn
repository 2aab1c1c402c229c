include "fzn_partition_set.mzn";

% Each element of `universe`, and no other, is in exactly one of the sets.
predicate partition_set(array[$X] of var set of int: xs, set of int: universe) =
  fzn_partition_set(array1d(xs), universe);
