include "fzn_table_int.mzn";
include "fzn_table_int_reif.mzn";

predicate table_int(array[int] of var int: x, array[int, int] of int: t) =
  fzn_table_int(x, t);
