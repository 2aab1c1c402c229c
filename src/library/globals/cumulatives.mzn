include "fs_scheduling.mzn";
include "fzn_cumulatives.mzn";
include "fzn_cumulatives_opt.mzn";

% Task i runs on `machine[i]`. Whenever a task runs on machine m, those that do need at most
% `upper_bound[m]` between them. Needs may be negative.
predicate cumulatives(
    array[int] of var int: start, array[int] of var int: duration,
    array[int] of var int: resource, array[int] of var int: machine,
    array[int] of var int: upper_bound
) =
  cumulatives(start, duration, resource, machine, upper_bound, true);
predicate cumulatives(
    array[int] of var opt int: start, array[int] of var int: duration,
    array[int] of var int: resource, array[int] of var int: machine,
    array[int] of var int: upper_bound
) =
  cumulatives(start, duration, resource, machine, upper_bound, true);

% The same with at least `lower_bound[m]`. A call has to name that argument.
predicate cumulatives(
    array[int] of var int: start, array[int] of var int: duration,
    array[int] of var int: resource, array[int] of var int: machine,
    array[int] of var int: lower_bound
) =
  cumulatives(start, duration, resource, machine, lower_bound, false);
predicate cumulatives(
    array[int] of var opt int: start, array[int] of var int: duration,
    array[int] of var int: resource, array[int] of var int: machine,
    array[int] of var int: lower_bound
) =
  cumulatives(start, duration, resource, machine, lower_bound, false);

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
