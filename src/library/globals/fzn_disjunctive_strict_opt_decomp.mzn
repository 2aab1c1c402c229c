predicate fzn_disjunctive_strict_opt_decomp(
    array[int] of var opt int: start, array[int] of var int: duration
) =
  forall(i, j in index_set(start) where i < j)(
    absent(start[i]) \/ absent(start[j]) \/
    deopt(start[i]) + duration[i] <= deopt(start[j]) \/
    deopt(start[j]) + duration[j] <= deopt(start[i])
  );
