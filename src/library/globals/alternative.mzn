include "fzn_alternative.mzn";

% The spanning task is the one task that occurs.
% If none occurs, it is absent and lasts no time.
predicate alternative(
    var opt int: span_start, var int: span_duration, array[int] of var opt int: start,
    array[int] of var int: duration
) =
  assert(index_set(start) = index_set(duration),
    "alternative: the two arrays must have the same index set",
    fzn_alternative(span_start, span_duration, start, duration));
