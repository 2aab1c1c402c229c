include "fs_solvers_count.mzn";

predicate fzn_distribute(
    array[int] of var int: count, array[int] of var int: cover, array[int] of var int: xs
) =
  forall(i in index_set(count))(count[i] = fs_solvers_count(xs, cover[i]));
