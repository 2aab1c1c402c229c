include "fs_automaton.mzn";

predicate fzn_regular_set_reif(
    array[int] of var int: xs, int: states, set of int: alphabet,
    array[int, int] of int: transition, int: initial, set of int: accepting, var bool: b
) =
  b <-> forall(i in index_set(xs))(xs[i] in alphabet) /\
    fs_states(xs, states, alphabet, transition, initial)[length(xs)] in accepting;
