include "fzn_table_bool.mzn";
include "fzn_table_bool_reif.mzn";

predicate table_bool(array[int] of var bool: x, array[int, int] of bool: t) =
  fzn_table_bool(x, t);
