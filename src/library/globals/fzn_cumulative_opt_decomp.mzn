include "fs_absent.mzn";
include "fzn_cumulative.mzn";

predicate fzn_cumulative_opt_decomp(
    array[int] of var opt int: start, array[int] of var int: duration,
    array[int] of var int: resource, var int: capacity
) =
  fzn_cumulative(fs_or_else(start, 0), array1d(duration),
    [bool2int(occurs(start[i])) * resource[i] | i in index_set(start)], capacity);
