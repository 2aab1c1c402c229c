include "fzn_table_int.mzn";
include "fzn_table_int_reif.mzn";

predicate table_int(array[int] of var int: xs, array[int, int] of int: tuples) =
  fzn_table_int(xs, tuples);
