include "experimental/assume/fzn_assume.mzn";

% Each of `b` holds. A solver that can work under assumptions replaces `fzn_assume`.
predicate assume(array[int] of var bool: b :: promise_ctx_monotone) = fzn_assume(array1d(b));
