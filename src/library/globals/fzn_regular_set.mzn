include "fs_automaton.mzn";

predicate fzn_regular_set(
    array[int] of var int: xs, int: states, set of int: alphabet,
    array[int, int] of int: transition, int: initial, set of int: accepting
) =
  let {
    int: n = length(xs);
    set of int: symbols = alphabet;
    array[int] of int: next = array1d(transition);
    array[1..n] of var 1..length(transition): cell;
    array[0..n] of var 1..states: state;
  } in
  state[0] = initial /\ state[n] in accepting /\
  forall(i in 1..n)(
    xs[i] in symbols /\ fs_cell(cell[i], state[i - 1], xs[i], symbols) /\ state[i] = next[cell[i]]
  );

predicate fzn_regular(
    array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F
) =
  fzn_regular_set(xs, Q, S, d, q0, F);
