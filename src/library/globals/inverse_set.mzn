include "fzn_inverse_set.mzn";

% `j in f[i]` exactly when `i in invf[j]`. Each array takes its values from the other's index set.
predicate inverse_set(array[int] of var set of int: f, array[int] of var set of int: invf) =
  fzn_inverse_set(f, invf);
