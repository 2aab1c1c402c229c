include "fzn_diffn_nonstrict.mzn";

% Rectangles at (`x[i]`, `y[i]`) of size `dx[i]` by `dy[i]` do not overlap.
% An empty one may lie anywhere.
predicate diffn_nonstrict(
    array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
    array[int] of var int: dy
) =
  assert(index_set(x) = index_set(y) /\ index_set(x) = index_set(dx) /\
    index_set(x) = index_set(dy), "diffn_nonstrict: the four arrays must have the same index set",
    fzn_diffn_nonstrict(x, y, dx, dy));
