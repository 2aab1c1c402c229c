include "fs_automaton.mzn";

predicate fzn_cost_regular_reif(
    array[int] of var int: xs, int: states, int: alphabet, array[int, int] of int: transition,
    int: initial, set of int: accepting, array[int, int] of int: weight, var int: total_cost,
    var bool: b
) =
  let { array[int] of var int: state = fs_states(xs, states, 1..alphabet, transition, initial) } in
  b <-> state[length(xs)] in accepting /\
    total_cost = sum(i in index_set(xs))(weight[state[i - 1], xs[i]]);
