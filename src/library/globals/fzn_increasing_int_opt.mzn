include "fs_absent.mzn";
include "fs_running_max.mzn";

predicate fzn_increasing_int_opt(array[int] of var opt int: xs) =
  if length(xs) < 2 then true else
    let {
      array[int] of var int: x = fs_or_lowest(xs);
      array[int] of var int: top = fs_running_max(x);
    } in
    forall(i in 2..length(x))(absent(array1d(xs)[i]) \/ top[i - 1] <= x[i])
  endif;
