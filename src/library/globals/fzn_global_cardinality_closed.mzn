include "fs_count.mzn";

predicate fzn_global_cardinality_closed(
    array[int] of var int: xs, array[int] of int: cover, array[int] of var int: count
) =
  let { set of int: values = {cover[k] | k in index_set(cover)} } in
  forall(i in index_set(xs))(xs[i] in values) /\
  forall(k in index_set(cover))(count[k] = fs_count(xs, cover[k])) /\
  if card(values) = length(cover) then sum(count) = length(xs) else true endif;
