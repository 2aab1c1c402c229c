include "fs_span.mzn";
include "fzn_sort.mzn";

predicate fzn_sort_reif(array[int] of var int: xs, array[int] of var int: ys, var bool: b) =
  let { array[int] of var int: sorted = fs_sorted(xs) } in
  b <-> forall(k in index_set(ys))(ys[k] = sorted[k]);

function array[int] of var int: fs_sorted(array[int] of var int: x) :: promise_total =
  let { array[index_set(x)] of var fs_span(x): y; constraint fzn_sort(x, y) } in y;
