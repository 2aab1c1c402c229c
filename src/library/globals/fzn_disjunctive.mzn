predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
  forall(i, j in index_set(start) where i < j /\ ub(duration[i]) > 0 /\ ub(duration[j]) > 0)(
    if dom(duration[i]) = 1..1 /\ dom(duration[j]) = 1..1 then start[i] != start[j] else
      duration[i] <= 0 \/ duration[j] <= 0 \/
      start[i] + duration[i] <= start[j] \/ start[j] + duration[j] <= start[i]
    endif
  );
