include "fzn_write.mzn";
include "writes_seq.mzn";

% `O` is `I` with `v` at index `i`, if there is such an index.
predicate write(array[int] of var int: I, var int: i, var int: v, array[int] of var int: O) =
  assert(index_set(I) = index_set(O), "write: I and O must have the same index set",
    fzn_write(I, i, v, O));
function array[$$E] of var $$V: write(array[$$E] of var $$V: I, var int: i, var int: v) =
  writes_seq(I, [i], [v]);
