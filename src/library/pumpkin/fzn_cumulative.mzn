predicate pumpkin_cumulative(
    array[int] of var int: start, array[int] of int: duration, array[int] of int: resource, int: capacity
);

% Pumpkin takes fixed durations, demands and capacity. Other cases are decomposed.
predicate fzn_cumulative(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
    var int: capacity
) =
  let {
    set of int: used = {i | i in index_set(start) where ub(duration[i]) > 0 /\ ub(resource[i]) > 0};
    int: n = card(used);
    array[int] of var int: s = [start[i] | i in used];
    array[int] of var int: d = [duration[i] | i in used];
    array[int] of var int: r = [resource[i] | i in used];
  } in
  capacity >= 0 /\
  if n < 2 then fs_each_fits(d, r, capacity)
  elseif is_fixed(d) /\ is_fixed(r) /\ is_fixed(capacity) then pumpkin_cumulative(s, fix(d), fix(r), fix(capacity))
  elseif not forall(i in 1..n)(has_bounds(s[i]) /\ has_bounds(d[i]) /\ has_bounds(r[i])) then
    fs_cumulative_by_task(s, d, r, capacity)
  elseif ub_array(s) + ub_array(d) - lb_array(s) <= 20 * n then fs_cumulative_by_time(s, d, r, capacity)
  else fs_cumulative_by_task(s, d, r, capacity) endif;
