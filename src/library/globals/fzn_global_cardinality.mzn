include "fs_solvers_count.mzn";

predicate fzn_global_cardinality(
    array[int] of var int: xs, array[int] of int: cover, array[int] of var int: count
) =
  let { set of int: values = {cover[k] | k in index_set(cover)} } in
  forall(k in index_set(cover))(count[k] = fs_solvers_count(xs, cover[k])) /\
  % Implied, but it lets the counts prune each other.
  if card(values) < length(cover) then true
  elseif forall(i in index_set(xs))(dom(xs[i]) subset values) then sum(count) = length(xs)
  else sum(count) <= length(xs) endif;
