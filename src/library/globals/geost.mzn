include "fzn_geost.mzn";
include "fzn_geost_bb.mzn";
include "fzn_geost_nonoverlap_k.mzn";
include "fzn_geost_smallest_bb.mzn";

% Objects in `k` dimensions do not overlap. Object o is at `xs[o, ..]` and consists of the boxes in
% `shape[kind[o]]`; box r has size `rect_size[r, ..]` and is moved by `rect_offset[r, ..]`.
predicate geost(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: xs, array[int] of var int: kind
) =
  fs_check_geost(k, rect_size, rect_offset, shape, index_set_1of2(xs), index_set_2of2(xs),
    index_set(kind)) /\
  fzn_geost(k, rect_size, rect_offset, shape, xs, kind);

% As geost, and they lie in the box from `lower_bound` to `upper_bound`.
predicate geost_bb(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: xs, array[int] of var int: kind,
    array[int] of var int: lower_bound, array[int] of var int: upper_bound
) =
  fs_check_geost(k, rect_size, rect_offset, shape, index_set_1of2(xs), index_set_2of2(xs),
    index_set(kind)) /\
  assert(index_set(lower_bound) = 1..k /\ index_set(upper_bound) = 1..k,
    "geost_bb: the bounds need index set 1..k",
    fzn_geost_bb(k, rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound));

% As geost, and the box from `lower_bound` to `upper_bound` is the smallest that holds them.
predicate geost_smallest_bb(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: xs, array[int] of var int: kind,
    array[int] of var int: lower_bound, array[int] of var int: upper_bound
) =
  fs_check_geost(k, rect_size, rect_offset, shape, index_set_1of2(xs), index_set_2of2(xs),
    index_set(kind)) /\
  assert(index_set(lower_bound) = 1..k /\ index_set(upper_bound) = 1..k,
    "geost_smallest_bb: the bounds need index set 1..k",
    fzn_geost_smallest_bb(k, rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound));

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
    "geost: xs needs a row per object and the columns 1..k");

% The same, with `k` read from the columns of `xs`.
predicate geost(
    array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: xs, array[int] of var int: kind
) =
  geost(card(index_set_2of2(xs)), rect_size, rect_offset, shape, xs, kind);
predicate geost_bb(
    array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: xs, array[int] of var int: kind,
    array[int] of var int: lower_bound, array[int] of var int: upper_bound
) =
  geost_bb(card(index_set_2of2(xs)), rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);
predicate geost_smallest_bb(
    array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: xs, array[int] of var int: kind,
    array[int] of var int: lower_bound, array[int] of var int: upper_bound
) =
  geost_smallest_bb(card(index_set_2of2(xs)), rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);
