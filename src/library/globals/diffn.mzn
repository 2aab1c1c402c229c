include "fzn_diffn.mzn";

% Rectangles at (`x[i]`, `y[i]`) of size `dx[i]` by `dy[i]` do not overlap.
% An empty one still may not lie inside another.
predicate diffn(
    array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
    array[int] of var int: dy
) =
  assert(index_set(x) = index_set(y) /\ index_set(x) = index_set(dx) /\
    index_set(x) = index_set(dy), "diffn: the four arrays must have the same index set",
    fzn_diffn(x, y, dx, dy));
