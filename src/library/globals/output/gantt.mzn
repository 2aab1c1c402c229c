% A line for each task: its name, a bar from its start to its end, and those times.
function string: show_gantt(array[$$T] of var int: start, array[$$T] of var int: dur, array[$$T] of string: name) =
  if length(start) = 0 then "" else
    let {
      array[int] of int: from = fix(start);
      array[int] of int: to = arrayXd(from, [from[t] + fix(dur[t]) | t in index_set(from)]);
      int: margin = max(n in name)(string_length(n));
      float: scale = 80 / max(1, max(to) - min(from));
    } in
    concat(t in index_set(from))(
      format_justify_string(margin, name[t]) ++ " " ++
      concat(k in 0..79)(if (from[t] - min(from)) * scale <= k /\ k < (to[t] - min(from)) * scale then "█" else " " endif) ++
      " \(from[t])-\(to[t])\n")
  endif;
function string: show_gantt(array[$$T] of var int: start, array[$$T] of var int: dur) =
  show_gantt(start, dur, arrayXd(start, [show(t) | t in index_set(start)]));
