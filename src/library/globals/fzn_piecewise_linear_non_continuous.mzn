predicate fzn_piecewise_linear_non_continuous(
    var float: x, var float: y, array[int] of float: x_start, array[int] of float: x_end,
    array[int] of float: v_start, array[int] of float: v_end
) =
  min(x_start ++ x_end) <= x /\ x <= max(x_start ++ x_end) /\
  min(v_start ++ v_end) <= y /\ y <= max(v_start ++ v_end) /\
  exists(k in index_set(x_start))(
    min(x_start[k], x_end[k]) <= x /\ x <= max(x_start[k], x_end[k]) /\
    if x_start[k] = x_end[k] then min(v_start[k], v_end[k]) <= y /\ y <= max(v_start[k], v_end[k])
    else
      (x_end[k] - x_start[k]) * (y - v_start[k]) = (v_end[k] - v_start[k]) * (x - x_start[k])
    endif
  );
