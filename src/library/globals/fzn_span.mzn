include "fs_absent.mzn";

predicate fzn_span(
    var opt int: span_start, var int: span_duration, array[int] of var opt int: start,
    array[int] of var int: duration
) =
  let { set of int: tasks = index_set(start); var int: s = span_start default 0 } in
  (occurs(span_start) <-> exists(i in tasks)(occurs(start[i]))) /\
  (absent(span_start) -> span_duration = 0) /\
  if card(tasks) = 0 then true else
    absent(span_start) \/
    s = min(fs_or_highest(start)) /\
    s + span_duration = max(fs_or_lowest([start[i] ~+ duration[i] | i in tasks]))
  endif;
