include "fs_absent.mzn";
include "fzn_value_precede_int.mzn";

predicate fzn_value_precede_int_opt(int: s, int: t, array[int] of var opt int: xs) =
  fzn_value_precede_int(s, t, fs_or_outside(xs, {s, t}));
