include "fzn_geost.mzn";

predicate fzn_geost_bb(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind,
    array[int] of var int: l, array[int] of var int: u
) =
  fzn_geost(k, rect_size, rect_offset, shape, x, kind) /\
  forall(
    o in index_set(kind), s in dom(kind[o]) intersect index_set(shape) where card(shape[s]) > 0
  )(
    kind[o] != s \/
    forall(j in 1..k)(
      l[j] <= x[o, j] + min(r in shape[s])(rect_offset[r, j]) /\
      x[o, j] + max(r in shape[s])(rect_offset[r, j] + rect_size[r, j]) <= u[j]
    )
  );
