include "fzn_symmetric_all_different.mzn";

% `xs` pairs its indices off: `xs[i] = j` exactly when `xs[j] = i`.
predicate symmetric_all_different(array[int] of var int: xs) = fzn_symmetric_all_different(xs);
