include "fs_scheduling.mzn";
include "fzn_disjunctive_strict_opt.mzn";

% No two tasks that occur overlap. A task that lasts no time still may not lie inside another.
predicate disjunctive_strict(array[int] of var opt int: start, array[int] of var int: duration) =
  assert(index_set(start) = index_set(duration),
    "disjunctive_strict: the two arrays must have the same index set",
    fs_not_negative("disjunctive_strict: durations", duration) /\
    fzn_disjunctive_strict_opt(start, duration));
