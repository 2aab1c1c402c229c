include "lex_less_bool.mzn";
include "lex_less_float.mzn";
include "lex_less_int.mzn";
include "lex_less_set.mzn";

% `xs` comes before `ys` in dictionary order, whatever their index sets.
predicate lex_less(array[int] of var bool: xs, array[int] of var bool: ys) =
  lex_less_bool(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var bool: xs, array[int] of var bool: ys) = lex_less(xs, ys);
predicate lex_less(array[int] of var int: xs, array[int] of var int: ys) =
  lex_less_int(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var int: xs, array[int] of var int: ys) = lex_less(xs, ys);
predicate lex_less(array[int] of var float: xs, array[int] of var float: ys) =
  lex_less_float(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var float: xs, array[int] of var float: ys) = lex_less(xs, ys);
predicate lex_less(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_less_set(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_less(xs, ys);
