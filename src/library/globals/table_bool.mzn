include "fzn_table_bool.mzn";
include "fzn_table_bool_reif.mzn";

predicate table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  fzn_table_bool(xs, tuples);
