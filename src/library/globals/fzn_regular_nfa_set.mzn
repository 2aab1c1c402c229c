include "table.mzn";

predicate fzn_regular_nfa(
    array[int] of var int: xs, int: states, set of int: alphabet,
    array[int, int] of set of int: transition, int: initial, set of int: accepting
) =
  let {
    int: n = length(xs);
    array[int] of int: moves = [v | q in 1..states, s in alphabet, r in transition[q, s], v in [q,
      s, r]];
    array[int, int] of int: allowed = array2d(1..length(moves) div 3, 1..3, moves);
    array[0..n] of var 1..states: state;
  } in
  state[0] = initial /\ state[n] in accepting /\
  forall(i in 1..n)(table([state[i - 1], xs[i], state[i]], allowed));
