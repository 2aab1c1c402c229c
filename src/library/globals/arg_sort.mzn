include "arg_sort_float.mzn";
include "arg_sort_int.mzn";

% `permutation`, indexed from 1, lists the indices of `xs` by rising value, equal values by rising index.
predicate arg_sort(array[int] of var int: xs, array[int] of var int: permutation) =
  assert(length(permutation) = length(xs) /\ index_set(permutation) subset 1..length(xs),
    "arg_sort: permutation needs the index set 1..length(xs)", arg_sort_int(xs, permutation));
function array[int] of var $$E: arg_sort(array[$$E] of var int: xs) :: promise_total =
  let { array[1..length(xs)] of var index_set(xs): p; constraint arg_sort_int(xs, p) } in p;
predicate arg_sort(array[int] of var float: xs, array[int] of var int: permutation) =
  assert(length(permutation) = length(xs) /\ index_set(permutation) subset 1..length(xs),
    "arg_sort: permutation needs the index set 1..length(xs)", arg_sort_float(xs, permutation));
function array[int] of var $$E: arg_sort(array[$$E] of var float: xs) :: promise_total =
  let { array[1..length(xs)] of var index_set(xs): p; constraint arg_sort_float(xs, p) } in p;
