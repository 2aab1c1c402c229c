include "fzn_span.mzn";

% The spanning task runs from the first start to the last end of the tasks that occur.
% If none occurs, it is absent and lasts no time.
predicate span(
    var opt int: span_start, var int: span_duration, array[int] of var opt int: start,
    array[int] of var int: duration
) =
  assert(index_set(start) = index_set(duration),
    "span: the two arrays must have the same index set",
    fzn_span(span_start, span_duration, start, duration));
