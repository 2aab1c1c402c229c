include "fzn_geost.mzn";
include "fzn_geost_bb.mzn";
include "fzn_geost_nonoverlap_k.mzn";
include "fzn_geost_smallest_bb.mzn";

% Objects in `k` dimensions do not overlap. Object o is at `x[o, ..]` and consists of the boxes in
% `shape[kind[o]]`; box r has size `rect_size[r, ..]` and is moved by `rect_offset[r, ..]`.
predicate geost(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind
) =
  fs_check_geost(k, rect_size, rect_offset, shape, index_set_1of2(x), index_set_2of2(x),
    index_set(kind)) /\
  fzn_geost(k, rect_size, rect_offset, shape, x, kind);

% As geost, and they lie in the box from `l` to `u`.
predicate geost_bb(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind,
    array[int] of var int: l, array[int] of var int: u
) =
  fs_check_geost(k, rect_size, rect_offset, shape, index_set_1of2(x), index_set_2of2(x),
    index_set(kind)) /\
  assert(index_set(l) = 1..k /\ index_set(u) = 1..k,
    "geost_bb: l and u need index set 1..k",
    fzn_geost_bb(k, rect_size, rect_offset, shape, x, kind, l, u));

% As geost, and the box from `l` to `u` is the smallest that holds them.
predicate geost_smallest_bb(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind,
    array[int] of var int: l, array[int] of var int: u
) =
  fs_check_geost(k, rect_size, rect_offset, shape, index_set_1of2(x), index_set_2of2(x),
    index_set(kind)) /\
  assert(index_set(l) = 1..k /\ index_set(u) = 1..k,
    "geost_smallest_bb: l and u need index set 1..k",
    fzn_geost_smallest_bb(k, rect_size, rect_offset, shape, x, kind, l, u));

% The box at `x1` of size `w1` and the box at `x2` of size `w2` do not overlap.
predicate geost_nonoverlap_k(
    array[int] of var int: x1, array[int] of int: w1, array[int] of var int: x2,
    array[int] of int: w2
) =
  assert(index_set(x1) = index_set(w1) /\ index_set(x1) = index_set(x2) /\
    index_set(x1) = index_set(w2),
    "geost_nonoverlap_k: the four arrays must have the same index set",
    fzn_geost_nonoverlap_k(x1, w1, x2, w2));

test fs_check_geost(
    int: k, array[int, int] of int: size, array[int, int] of int: offset,
    array[int] of set of int: shape, set of int: rows, set of int: columns, set of int: objects
) =
  assert(index_set_1of2(size) = index_set_1of2(offset) /\
    (length(size) = 0 \/ index_set_2of2(size) = 1..k /\ index_set_2of2(offset) = 1..k),
    "geost: rect_size and rect_offset need a row per box and the columns 1..k") /\
  assert(forall(s in index_set(shape))(shape[s] subset index_set_1of2(size)),
    "geost: a shape names an unknown box") /\
  assert(rows = objects /\ (card(rows) = 0 \/ columns = 1..k),
    "geost: x needs a row per object and the columns 1..k");
