include "fzn_distribute.mzn";

% `cover[i]` occurs `count[i]` times in `xs`. The values need not be distinct.
predicate distribute(
    array[$X] of var int: count, array[$X] of var int: cover, array[$Y] of var int: xs
) =
  assert(length(count) = length(cover), "distribute: one count per value is needed",
    fzn_distribute(array1d(count), array1d(cover), array1d(xs)));
