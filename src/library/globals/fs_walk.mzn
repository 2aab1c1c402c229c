include "fs_clamp.mzn";

% Element k is the node reached from `origin` in k steps along x.
function array[int] of var int: fs_walk(
    array[int] of var int: x, var int: origin
) :: promise_total =
  let {
    array[int] of var int: next =
      array1d(index_set(x), [fs_clamp(x[i], index_set(x)) | i in index_set(x)]);
    array[1..length(x)] of var index_set(x): at;
    constraint at[1] = next[origin] /\ forall(k in 2..length(x))(at[k] = next[at[k - 1]]);
  } in at;
