include "fs_mdd.mzn";
include "fzn_mdd_nondet.mzn";
include "fzn_mdd_nondet_reif.mzn";

% `xs` spells a path from node 1 to node 0 in a decision diagram. Edge e leads from `from[e]` to
% `to[e]` when `xs[level[from[e]]]` is in `label[e]`. A value may label several edges from one node.
predicate mdd_nondet(
    array[int] of var int: xs, int: N, array[int] of int: level, int: E,
    array[int] of int: from, array[int] of set of int: label, array[int] of int: to
) =
  fs_check_mdd("mdd_nondet", length(xs), N, level, E, from, label, to) /\
  fzn_mdd_nondet(array1d(xs), N, level, E, from, label, to);
