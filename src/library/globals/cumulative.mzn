include "fs_scheduling.mzn";
include "fs_unary.mzn";
include "fzn_cumulative.mzn";

% The tasks that run at any one time need at most `capacity` between them.
predicate cumulative(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
    var int: capacity
) =
  assert(index_set(start) = index_set(duration) /\ index_set(start) = index_set(resource),
    "cumulative: the three arrays must have the same index set",
    if length(start) = 0 then true else
      fs_not_negative("cumulative: durations", duration) /\
      fs_not_negative("cumulative: resource demands", resource) /\
      if fs_reaches_unary(duration) /\ fs_is_unary(resource, capacity) then
        capacity >= 0 /\ fs_each_fits(duration, resource, capacity) /\ fs_one_at_a_time(start, duration)
      else fzn_cumulative(start, duration, resource, capacity) endif
    endif);
