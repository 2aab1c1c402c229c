include "fs_automaton.mzn";

predicate fzn_regular_reif(
    array[int] of var int: xs, int: states, int: alphabet, array[int, int] of int: transition,
    int: initial, set of int: accepting, var bool: b
) =
  b <-> forall(i in index_set(xs))(xs[i] in 1..alphabet) /\
    fs_states(xs, states, 1..alphabet, transition, initial)[length(xs)] in accepting;
