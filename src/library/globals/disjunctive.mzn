include "disjunctive_strict.mzn";
include "fs_scheduling.mzn";
include "fzn_disjunctive.mzn";

% No two tasks overlap. A task that lasts no time may lie anywhere.
predicate disjunctive(array[int] of var int: start, array[int] of var int: duration) =
  assert(index_set(start) = index_set(duration),
    "disjunctive: the two arrays must have the same index set",
    fs_not_negative("disjunctive: durations", duration) /\
    if fs_solver_has("disjunctive_strict") /\ forall(d in duration)(lb(d) > 0)
    then disjunctive_strict(start, duration) else fzn_disjunctive(start, duration) endif);
