include "fs_count.mzn";

test fs_check_items(string: name, set of int: items, array[int] of int: w) =
  assert(items = index_set(w), name ++ ": the bins and the weights must have the same index set") /\
  assert(forall(i in index_set(w))(w[i] >= 0), name ++ ": weights must not be negative");

% The weight of the items in bin b.
function var int: fs_load(array[int] of var int: bin, array[int] of int: w, int: b) =
  sum(i in index_set(bin) where w[i] != 0)(w[i] * fs_is(bin[i], b));
