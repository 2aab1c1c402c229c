include "fs_count.mzn";

predicate fzn_exactly_int(int: n, array[int] of var int: xs, int: value) = fs_count(xs, value) = n;
