include "lex_lesseq_bool.mzn";
include "lex_lesseq_float.mzn";
include "lex_lesseq_int.mzn";
include "lex_lesseq_set.mzn";

% `xs` comes before `ys` in dictionary order or equals it, whatever their index sets.
predicate lex_lesseq(array[int] of var bool: xs, array[int] of var bool: ys) =
  lex_lesseq_bool(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var bool: xs, array[int] of var bool: ys) = lex_lesseq(xs, ys);
predicate lex_lesseq(array[int] of var int: xs, array[int] of var int: ys) =
  lex_lesseq_int(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var int: xs, array[int] of var int: ys) = lex_lesseq(xs, ys);
predicate lex_lesseq(array[int] of var float: xs, array[int] of var float: ys) =
  lex_lesseq_float(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var float: xs, array[int] of var float: ys) = lex_lesseq(xs, ys);
predicate lex_lesseq(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_lesseq_set(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  lex_lesseq(xs, ys);
