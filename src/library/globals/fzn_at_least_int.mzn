include "count_leq.mzn";

predicate fzn_at_least_int(int: n, array[int] of var int: xs, int: value) = count_leq(xs, value, n);
