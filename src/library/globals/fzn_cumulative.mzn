include "fs_scheduling.mzn";
include "fzn_disjunctive.mzn";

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
  elseif not forall(i in 1..n)(has_bounds(s[i]) /\ has_bounds(d[i]) /\ has_bounds(r[i])) then
    fs_cumulative_by_task(s, d, r, capacity)
  else
    let {
      array[int] of int: least = sort([lb(r[i]) | i in 1..n]);
      int: horizon = max(i in 1..n)(ub(s[i]) + ub(d[i])) - lb_array(s);
    } in
    if sum(i in 1..n)(ub(r[i])) <= lb(capacity) then true
    elseif least[1] + least[2] > ub(capacity) then fs_each_fits(d, r, capacity) /\
      fzn_disjunctive(s, d)
    % By time prunes more, and is worth its size until the horizon dwarfs the number of tasks.
    elseif horizon <= min(5000, 200 * n) then
      forall(i in 1..n where lb(d[i]) > 0)(lb(r[i]) <= capacity) /\
      fs_cumulative_by_time(s, d, r, capacity)
    else fs_cumulative_by_task(s, d, r, capacity) endif
  endif;

% The load only rises when a task starts, so only possible start times are checked.
predicate fs_cumulative_by_time(
    array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: capacity
) =
  let {
    array[int] of int: first = [lb(s[i]) | i in index_set(s)];
    array[int] of int: last = [ub(s[i]) + ub(d[i]) - 1 | i in index_set(s)];
    array[int] of int: most = [ub(r[i]) | i in index_set(s)];
  } in
  forall(t in dom_array(s))(
    let { set of int: near = {i | i in index_set(s) where first[i] <= t /\ t <= last[i]} } in
    if sum(i in near)(most[i]) <= lb(capacity) then true
    else sum(i in near)(bool2int(fs_runs_at(s[i], d[i], t)) * r[i]) <= capacity endif
  );

% The load is checked at the start of each task. One that lasts no time adds nothing there.
predicate fs_cumulative_by_task(
    array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: capacity
) =
  forall(j in index_set(s))(
    bool2int(d[j] > 0) * r[j] +
    sum(i in index_set(s) where i != j /\ lb(s[i]) <= ub(s[j]))(
      bool2int(fs_runs_at(s[i], d[i], s[j])) * r[i]
    ) <= capacity
  );
