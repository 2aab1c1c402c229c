include "fs_count.mzn";
include "fs_span.mzn";

% The position in c of each element of x, or 0. The values of c are distinct.
function array[int] of var int: fs_ranks(array[int] of int: c, array[int] of var int: x) =
  let { set of int: values = fs_span(x) } in
  if values subset 0..length(c) /\ forall(k in index_set(c))(c[k] = k) then x
  elseif values subset -1000..1000 then
    let {
      array[int] of int: rank =
        array1d(values, [sum(k in index_set(c) where c[k] = v)(k) | v in values]);
    } in [rank[x[i]] | i in index_set(x)]
  else [sum(k in index_set(c))(k * fs_is(x[i], c[k])) | i in index_set(x)] endif;
