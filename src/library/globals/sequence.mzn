include "sliding_sum.mzn";

% sliding_sum with its arguments in the order of MiniZinc 1.0.
predicate sequence(
    array[int] of var int: vs, int: seq, int: low, int: up
) :: mzn_deprecated("1.1", "use sliding_sum") =
  sliding_sum(low, up, seq, vs);
