include "fs_absent.mzn";
include "fzn_cumulatives.mzn";

predicate fzn_cumulatives_opt(
    array[int] of var opt int: start, array[int] of var int: duration,
    array[int] of var int: resource, array[int] of var int: machine, array[int] of var int: bound,
    bool: is_upper_bound, int: min_machine
) =
  fzn_cumulatives(fs_or_else(start, 0),
    [bool2int(occurs(start[i])) * duration[i] | i in index_set(start)],
    array1d(resource), array1d(machine), bound, is_upper_bound, min_machine);
