include "fzn_int_set_channel.mzn";

% `ints[i] = j` exactly when `i in sets[j]`. Each array takes its values from the other's index set.
predicate int_set_channel(array[int] of var int: ints, array[int] of var set of int: sets) =
  fzn_int_set_channel(ints, sets);
