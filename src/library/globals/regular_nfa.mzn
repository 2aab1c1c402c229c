include "fs_automaton.mzn";
include "fzn_regular_nfa.mzn";
include "fzn_regular_nfa_reif.mzn";
include "fzn_regular_nfa_set.mzn";
include "fzn_regular_nfa_set_reif.mzn";

% As regular, but `d` gives a set of next states, and some run must accept.
predicate regular_nfa(
    array[int] of var int: xs, int: Q, int: S,
    array[int, int] of set of int: d, int: q0, set of int: F
) =
  fs_check_automaton("regular_nfa",
    Q, 1..S, index_set_1of2(d), index_set_2of2(d),
    array_union(array1d(d)), q0, F) /\
  if length(xs) = 0 then q0 in F
  else fzn_regular_nfa(array1d(xs), Q, S, d, q0, F) endif;
predicate regular_nfa(
    array[int] of var int: xs, int: Q, set of int: S,
    array[int, int] of set of int: d, int: q0, set of int: F
) =
  fs_check_automaton("regular_nfa",
    Q, S, index_set_1of2(d), index_set_2of2(d),
    array_union(array1d(d)), q0, F) /\
  if length(xs) = 0 then q0 in F
  else fzn_regular_nfa(array1d(xs), Q, S, d, q0, F) endif;

% The states and the symbols are the index sets of `d`.
predicate regular_nfa(array[$X] of var int: xs, array[int, int] of set of int: d, int: q0, set of int: F) =
  let { set of int: states = index_set_1of2(d); int: shift = 1 - min(states) } in
  regular_nfa(array1d(xs), card(states), index_set_2of2(d),
    array2d(1..card(states), index_set_2of2(d), [{q + shift | q in next} | next in d]),
    q0 + shift, {q + shift | q in F});
