include "fs_automaton.mzn";

predicate fzn_regular_nfa_reif(
    array[int] of var int: xs, int: states, int: alphabet,
    array[int, int] of set of int: transition, int: initial, set of int: accepting, var bool: b
) =
  let { array[int, int] of var bool: can = fs_possible_states(xs, transition, initial) } in
  b <-> exists(q in accepting)(can[length(xs), q]);
