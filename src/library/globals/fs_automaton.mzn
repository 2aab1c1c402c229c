include "fs_clamp.mzn";

% The checks that all kinds of automaton share. `reached` holds the targets of all transitions.
test fs_check_automaton(
    string: name, int: Q, set of int: S, set of int: rows, set of int: columns, set of int: reached,
    int: q0, set of int: F
) =
  assert(Q > 0 /\ card(S) > 0, name ++ ": at least one state and one symbol are needed") /\
  assert(rows = 1..Q /\ columns = S,
    name ++ ": the transition table needs a row per state and a column per symbol") /\
  assert(reached subset 1..Q, name ++ ": a transition leads to an unknown state") /\
  assert(q0 in 1..Q, name ++ ": the start state is unknown") /\
  assert(F subset 1..Q, name ++ ": an accepting state is unknown");

% `cell` is the position of [state, symbol] in a flattened table with the columns S.
predicate fs_cell(var int: cell, var int: state, var int: symbol, set of int: S) =
  (cell = (state - 1) * card(S) + symbol - min(S) + 1) :: domain;

% The states that x leads through, from position 0. A missing transition leads to 0 for good.
function array[int] of var int: fs_states(
    array[int] of var int: x, int: Q, set of int: S, array[int, int] of int: d, int: q0
) :: promise_total =
  let {
    array[int, int] of int: next = array2d(0..Q, S, [0 | s in S] ++ array1d(d));
    array[0..length(x)] of var 0..Q: state;
    constraint state[0] = q0;
    constraint forall(i in 1..length(x))(state[i] = next[state[i - 1], fs_clamp(x[i], S)]);
  } in state;

% Element [i, q] says whether some run on x[1..i] ends in state q.
function array[int, int] of var bool: fs_possible_states(
    array[int] of var int: x, array[int, int] of set of int: d, int: q0
) :: promise_total =
  let {
    set of int: states = index_set_1of2(d);
    array[0..length(x), states] of var bool: can;
    constraint forall(q in states)(can[0, q] = (q = q0));
    constraint forall(r in states)(
      let {
        array[int] of set of int: on =
          [{s | s in index_set_2of2(d) where r in d[q, s]} | q in states];
      } in
      forall(i in 1..length(x))(
        can[i, r] <-> exists(q in states where card(on[q]) > 0)(can[i - 1, q] /\ x[i] in on[q])));
  } in can;
