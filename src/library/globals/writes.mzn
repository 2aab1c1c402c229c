include "fzn_writes.mzn";
include "writes_seq.mzn";

% `O` is `I` with each `V[k]` at index `P[k]`. Writes must lie in `I`, those to one index agree.
predicate writes(
    array[int] of var int: I, array[int] of var int: P, array[int] of var int: V,
    array[int] of var int: O
) =
  assert(index_set(I) = index_set(O), "writes: I and O must have the same index set") /\
  assert(index_set(P) = index_set(V), "writes: P and V must have the same index set",
    fzn_writes(I, P, V, O));
function array[$$E] of var $$V: writes(
    array[$$E] of var $$V: I, array[int] of var int: P, array[int] of var int: V
) =
  let {
    constraint forall(k in index_set(P))(P[k] in index_set(I));
    constraint forall(k, l in index_set(P) where k < l)(P[k] != P[l] \/ V[k] = V[l]);
  } in writes_seq(I, P, V);
