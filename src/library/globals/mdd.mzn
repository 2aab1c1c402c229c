include "fs_mdd.mzn";
include "fzn_mdd.mzn";
include "fzn_mdd_reif.mzn";

% `xs` spells a path from node 1 to node 0 in a decision diagram. Edge e leads from `from[e]` to
% `to[e]` when `xs[level[from[e]]]` is in `label[e]`. No value may label two edges from one node.
predicate mdd(
    array[int] of var int: xs, int: N, array[int] of int: level, int: E,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: to
) =
  fs_check_mdd("mdd", length(xs), N, level, E, from, label, to) /\
  assert(fs_is_deterministic(N, from, label),
    "mdd: a value labels two edges from one node; use mdd_nondet") /\
  fzn_mdd(array1d(xs), N, level, E, from, label, to);
