include "fs_scheduling.mzn";
include "fzn_cumulatives.mzn";
include "fzn_cumulatives_opt.mzn";

% Task i runs on `machines[i]`. Whenever a task runs on machine m, those that do need at most
% `upper_bounds[m]` between them. Needs may be negative.
predicate cumulatives(
    array[int] of var int: starts, array[int] of var int: durations,
    array[int] of var int: resources, array[int] of var int: machines,
    array[int] of var int: upper_bounds
) =
  cumulatives(starts, durations, resources, machines, upper_bounds, true);
predicate cumulatives(
    array[int] of var opt int: starts, array[int] of var int: durations,
    array[int] of var int: resources, array[int] of var int: machines,
    array[int] of var int: upper_bounds
) =
  cumulatives(starts, durations, resources, machines, upper_bounds, true);

% The same with at least `lower_bounds[m]`. A call has to name that argument.
predicate cumulatives(
    array[int] of var int: starts, array[int] of var int: durations,
    array[int] of var int: resources, array[int] of var int: machines,
    array[int] of var int: lower_bounds
) =
  cumulatives(starts, durations, resources, machines, lower_bounds, false);
predicate cumulatives(
    array[int] of var opt int: starts, array[int] of var int: durations,
    array[int] of var int: resources, array[int] of var int: machines,
    array[int] of var int: lower_bounds
) =
  cumulatives(starts, durations, resources, machines, lower_bounds, false);

% The same, where `b` holds upper bounds if `upper`, else lower bounds.
predicate cumulatives(
    array[int] of var int: s, array[int] of var int: d, array[int] of var int: r,
    array[int] of var int: m, array[int] of var int: b, bool: upper
) =
  assert(index_set(s) = index_set(d) /\ index_set(s) = index_set(r) /\
    index_set(s) = index_set(m), "cumulatives: the first four arrays must have the same index set",
    if length(s) = 0 then true elseif length(b) = 0 then false else
      fs_not_negative("cumulatives: durations", d) /\
      fzn_cumulatives(s, d, r, m, b, upper, min(index_set(b)))
    endif);
predicate cumulatives(
    array[int] of var opt int: s, array[int] of var int: d, array[int] of var int: r,
    array[int] of var int: m, array[int] of var int: b, bool: upper
) =
  assert(index_set(s) = index_set(d) /\ index_set(s) = index_set(r) /\
    index_set(s) = index_set(m), "cumulatives: the first four arrays must have the same index set",
    if length(s) = 0 then true elseif length(b) = 0 then false else
      fs_not_negative("cumulatives: durations", d) /\
      fzn_cumulatives_opt(s, d, r, m, b, upper, min(index_set(b)))
    endif);
