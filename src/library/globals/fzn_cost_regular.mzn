include "fs_automaton.mzn";

predicate fzn_cost_regular(
    array[int] of var int: xs, int: states, int: alphabet, array[int, int] of int: transition,
    int: initial, set of int: accepting, array[int, int] of int: weight, var int: total_cost
) =
  let {
    int: n = length(xs);
    array[int] of int: next = array1d(transition);
    array[int] of int: price = array1d(weight);
    array[1..n] of var 1..length(transition): cell;
    array[0..n] of var 1..states: state;
  } in
  state[0] = initial /\ state[n] in accepting /\ total_cost = sum(i in 1..n)(price[cell[i]]) /\
  forall(i in 1..n)(
    xs[i] in 1..alphabet /\ fs_cell(cell[i], state[i - 1], xs[i], 1..alphabet) /\
      state[i] = next[cell[i]]
  );
