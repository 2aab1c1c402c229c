include "fs_automaton.mzn";
include "fzn_cost_regular.mzn";
include "fzn_cost_regular_reif.mzn";

% As regular, and `total_cost` is the sum of the costs `cost` of the transitions taken.
predicate cost_regular(
    array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
    int: q0, set of int: F, array[int, int] of int: cost, var int: total_cost
) =
  fs_check_automaton("cost_regular",
    Q, 1..S, index_set_1of2(d), index_set_2of2(d),
    {q | q in array1d(d) where q != 0}, q0, F) /\
  assert(index_set_1of2(cost) = 1..Q /\ index_set_2of2(cost) = 1..S,
    "cost_regular: the cost table needs a row per state and a column per symbol",
    fzn_cost_regular(array1d(xs), Q, S, d, q0, F, cost,
      total_cost));

% The states and the symbols are the index sets of `d`, and an absent state rejects.
predicate cost_regular(
    array[$X] of var int: xs, array[int, int] of opt int: d, int: q0, set of int: F,
    array[int, int] of int: c, var int: C
) =
  let {
    set of int: states = index_set_1of2(d); int: shift = 1 - min(states);
    int: symbols = card(index_set_2of2(d));
  } in
  cost_regular([x + 1 - min(index_set_2of2(d)) | x in xs], card(states), symbols,
    array2d(1..card(states), 1..symbols, [(q ~+ shift) default 0 | q in d]),
    q0 + shift, {q + shift | q in F}, array2d(1..card(states), 1..symbols, c), C);
