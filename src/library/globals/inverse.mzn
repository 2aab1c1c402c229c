include "fzn_inverse.mzn";
include "fzn_inverse_opt.mzn";

% `f[i] = j` exactly when `invf[j] = i`. Each array takes its values from the other's index set.
predicate inverse(array[int] of var int: f, array[int] of var int: invf) = fzn_inverse(f, invf);
predicate inverse(array[int] of var opt int: f, array[int] of var opt int: invf) =
  fzn_inverse_opt(f, invf);
