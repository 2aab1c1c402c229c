include "fs_span.mzn";
include "fzn_writes_seq.mzn";

% `O` is `I` with each `V[k]` at index `P[k]`. The last write wins, one outside `I` does nothing.
predicate writes_seq(
    array[int] of var int: I, array[int] of var int: P, array[int] of var int: V,
    array[int] of var int: O
) =
  assert(index_set(I) = index_set(O), "writes_seq: I and O must have the same index set") /\
  assert(index_set(P) = index_set(V), "writes_seq: P and V must have the same index set",
    fzn_writes_seq(I, P, V, O));
function array[$$E] of var $$V: writes_seq(
    array[$$E] of var $$V: I, array[int] of var int: P, array[int] of var int: V
) :: promise_total =
  let {
    array[index_set(I)] of var fs_span(array1d(I) ++ array1d(V)): O;
    constraint writes_seq(I, P, V, O);
  } in O;
