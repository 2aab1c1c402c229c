include "fs_automaton.mzn";
include "fzn_regular.mzn";
include "fzn_regular_reif.mzn";
include "fzn_regular_set.mzn";
include "fzn_regular_set_reif.mzn";

% The deterministic automaton with the states `1..Q`, whose next state is `d[state, symbol]`, leads from
% `q0` to a state in `F` on reading `xs`. State 0 rejects. An integer `S` stands for the symbols `1..S`.
predicate regular(
    array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
    int: q0, set of int: F
) =
  fs_check_automaton("regular",
    Q, 1..S, index_set_1of2(d), index_set_2of2(d),
    {q | q in array1d(d) where q != 0}, q0, F) /\
  if length(xs) = 0 then q0 in F
  else fzn_regular(array1d(xs), Q, S, d, q0, F) endif;
predicate regular(
    array[int] of var int: xs, int: Q, set of int: S,
    array[int, int] of int: d, int: q0, set of int: F
) =
  fs_check_automaton("regular",
    Q, S, index_set_1of2(d), index_set_2of2(d),
    {q | q in array1d(d) where q != 0}, q0, F) /\
  if length(xs) = 0 then q0 in F
  elseif fs_solver_has("regular_set", "regular_set.mzn") \/ not fs_solver_has("regular") then
    fzn_regular(array1d(xs), Q, S, d, q0, F)
  else
    regular([x + 1 - min(S) | x in xs], Q, card(S),
      array2d(1..Q, 1..card(S), d), q0, F)
  endif;

% The states and the symbols are the index sets of `d`, and an absent state rejects.
predicate regular(array[$X] of var int: xs, array[int, int] of opt int: d, int: q0, set of int: F) =
  let { set of int: states = index_set_1of2(d); int: shift = 1 - min(states) } in
  regular(array1d(xs), card(states), index_set_2of2(d),
    array2d(1..card(states), index_set_2of2(d), [(q ~+ shift) default 0 | q in d]),
    q0 + shift, {q + shift | q in F});
