include "fzn_sort.mzn";
include "fzn_sort_reif.mzn";

% `ys` holds the elements of `xs` in rising order.
predicate sort(array[int] of var int: xs, array[int] of var int: ys) =
  assert(length(xs) = length(ys), "sort: the two arrays must have the same length",
    if length(xs) = 0 then true else fzn_sort(array1d(xs), array1d(ys)) endif);
