predicate pumpkin_disjunctive_strict(array[int] of var int: start, array[int] of int: duration);

% The pairs give Pumpkin Booleans to learn about, and its edge finding reasons over many tasks at once.
predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
  forall(i, j in index_set(start) where i < j)(
    start[i] + duration[i] <= start[j] \/ start[j] + duration[j] <= start[i]
  ) /\
  if length(start) > 2 /\ is_fixed(duration) /\ forall(d in duration)(lb(d) > 0)
  then pumpkin_disjunctive_strict(start, fix(duration)) else true endif;
