include "fzn_span.mzn";

predicate fzn_alternative(
    var opt int: span_start, var int: span_duration, array[int] of var opt int: start,
    array[int] of var int: duration
) =
  sum(i in index_set(start))(bool2int(occurs(start[i]))) = bool2int(occurs(span_start)) /\
  forall(i in index_set(start))(
    occurs(start[i]) -> span_start = start[i] /\ span_duration = duration[i]) /\
  % Says what the span is when no task occurs, and bounds it before the choice is made.
  fzn_span(span_start, span_duration, start, duration);
