include "fs_automaton.mzn";
include "fzn_regular.mzn";
include "fzn_regular_reif.mzn";
include "fzn_regular_set.mzn";
include "fzn_regular_set_reif.mzn";

% The deterministic automaton whose next state is `transition[state, symbol]` leads from `initial`
% to a state in `accepting` on reading `xs`. State 0 rejects. An integer `alphabet` stands for the
% symbols `1..alphabet`.
predicate regular(
    array[int] of var int: xs, int: states, int: alphabet, array[int, int] of int: transition,
    int: initial, set of int: accepting
) =
  fs_check_automaton("regular",
    states, 1..alphabet, index_set_1of2(transition), index_set_2of2(transition),
    {q | q in array1d(transition) where q != 0}, initial, accepting) /\
  if length(xs) = 0 then initial in accepting
  else fzn_regular(array1d(xs), states, alphabet, transition, initial, accepting) endif;
predicate regular(
    array[int] of var int: xs, int: states, set of int: alphabet,
    array[int, int] of int: transition, int: initial, set of int: accepting
) =
  fs_check_automaton("regular",
    states, alphabet, index_set_1of2(transition), index_set_2of2(transition),
    {q | q in array1d(transition) where q != 0}, initial, accepting) /\
  if length(xs) = 0 then initial in accepting
  else fzn_regular_set(array1d(xs), states, alphabet, transition, initial, accepting) endif;

% The states and the symbols are the index sets of `d`, and an absent state rejects.
predicate regular(array[$X] of var int: xs, array[int, int] of opt int: d, int: q0, set of int: F) =
  let { set of int: states = index_set_1of2(d); int: shift = 1 - min(states) } in
  regular(array1d(xs), card(states), index_set_2of2(d),
    array2d(1..card(states), index_set_2of2(d), [(q ~+ shift) default 0 | q in d]),
    q0 + shift, {q + shift | q in F});
