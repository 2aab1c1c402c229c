include "fzn_diffn_k.mzn";

% Boxes at `box_posn[i, ..]` of size `box_size[i, ..]` do not overlap.
% An empty one still may not lie inside another.
predicate diffn_k(array[int, int] of var int: box_posn, array[int, int] of var int: box_size) =
  assert(index_set_1of2(box_posn) = index_set_1of2(box_size) /\
    index_set_2of2(box_posn) = index_set_2of2(box_size),
    "diffn_k: positions and sizes must have the same index sets",
    fzn_diffn_k(box_posn, box_size));
