include "global_cardinality.mzn";
include "global_cardinality_closed.mzn";
include "global_cardinality_fn.mzn";

% How often each value of `cover` occurs in `xs`; undefined if any other value occurs.
function array[$Y] of var int: global_cardinality_closed(
    array[$X] of var int: xs, array[$Y] of int: cover
) =
  let {
    set of int: values = {v | v in array1d(cover)};
    constraint forall(x in array1d(xs))(x in values);
  } in global_cardinality(xs, cover);
function array[$Y] of var int: global_cardinality_closed(
    array[$X] of var opt int: xs, array[$Y] of int: cover
) =
  let {
    set of int: values = {v | v in array1d(cover)};
    constraint forall(x in array1d(xs))(absent(x) \/ deopt(x) in values);
  } in global_cardinality(xs, cover);
function array[$Y] of var int: global_cardinality_closed(
    array[$X] of var set of int: xs, array[$Y] of int: cover
) =
  let {
    set of int: values = {v | v in array1d(cover)};
    constraint forall(x in array1d(xs))(x subset values);
  } in global_cardinality(xs, cover);
