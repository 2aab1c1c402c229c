include "count_geq.mzn";

predicate fzn_at_most_int(int: n, array[int] of var int: xs, int: value) = count_geq(xs, value, n);
