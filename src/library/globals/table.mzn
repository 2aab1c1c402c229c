include "fzn_table_int_opt.mzn";
include "table_bool.mzn";
include "table_int.mzn";

% `xs` is one of the rows of `tuples`. An absent element or entry matches anything.
predicate table(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  if card(index_set_1of2(tuples)) = 0 then false else
    assert(card(index_set_2of2(tuples)) = length(xs), "table: one column per variable is needed",
      table_bool(array1d(xs),
        array2d(1..card(index_set_1of2(tuples)), 1..length(xs), array1d(tuples))))
  endif;
predicate table(array[int] of var int: xs, array[int, int] of int: tuples) =
  if card(index_set_1of2(tuples)) = 0 then false else
    assert(card(index_set_2of2(tuples)) = length(xs), "table: one column per variable is needed",
      table_int(array1d(xs),
        array2d(1..card(index_set_1of2(tuples)), 1..length(xs), array1d(tuples))))
  endif;
predicate table(array[int] of var opt int: xs, array[int, int] of opt int: tuples) =
  if card(index_set_1of2(tuples)) = 0 then false else
    assert(card(index_set_2of2(tuples)) = length(xs), "table: one column per variable is needed",
      fzn_table_int_opt(array1d(xs),
        array2d(1..card(index_set_1of2(tuples)), 1..length(xs), array1d(tuples))))
  endif;
