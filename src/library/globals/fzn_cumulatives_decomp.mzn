include "fs_scheduling.mzn";
include "fs_span.mzn";

% The load changes only where a task starts or ends. A short horizon is checked at every time.
predicate fzn_cumulatives_decomp(
    array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
    array[int] of var int: machine, array[int] of var int: bound, bool: is_upper_bound
) =
  let {
    set of int: tasks = index_set(start);
    set of int: machines = index_set(bound);
    bool: ends_matter = not is_upper_bound \/ exists(i in tasks)(lb(resource[i]) < 0) \/
      exists(m in index_set(bound))(lb(bound[m]) < 0);
    array[int] of var int: events = [start[i] | i in tasks] ++
      [start[i] + duration[i] | i in tasks where ends_matter];
    set of int: horizon = fs_span(events);
    bool: short =
      if horizon subset -1000000..1000000 then card(horizon) <= 20 * card(tasks) else false endif;
    array[int] of var int: times = if short then [t | t in horizon] else events endif;
  } in
  forall(i in tasks)(machine[i] in machines) /\
  forall(m in machines, k in index_set(times))(
    let {
      array[int] of int: near = [i | i in tasks where m in dom(machine[i])];
      array[int] of var bool: runs =
        [machine[i] = m /\ fs_runs_at(start[i], duration[i], times[k]) | i in near];
      var int: load = sum(j in index_set(near))(bool2int(runs[j]) * resource[near[j]]);
      var int: limit = bound[m];
    } in
    if not ends_matter then load <= limit
    elseif is_upper_bound then exists(runs) -> load <= limit
    else exists(runs) -> load >= limit endif
  );
