% Durations and demands are never negative: an error if fixed, else a constraint.
predicate fs_not_negative(string: what, array[int] of var int: x) =
  assert(forall(i in index_set(x))(ub(x[i]) >= 0), what ++ " must not be negative",
    forall(i in index_set(x) where lb(x[i]) < 0)(x[i] >= 0));

% The task that starts at s and lasts for d runs at time t.
predicate fs_runs_at(var int: s, var int: d, var int: t) =
  if is_fixed(d) /\ is_fixed(t) then s in fix(t) - fix(d) + 1..fix(t)
  else s <= t /\ t < s + d endif;

predicate fs_each_fits(array[int] of var int: d, array[int] of var int: r, var int: capacity) =
  forall(i in index_set(d))(d[i] <= 0 \/ r[i] <= capacity);
