include "fzn_geost_bb.mzn";

predicate fzn_geost_smallest_bb(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind,
    array[int] of var int: l, array[int] of var int: u
) =
  let { set of int: solid = {s | s in index_set(shape) where card(shape[s]) > 0} } in
  fzn_geost_bb(k, rect_size, rect_offset, shape, x, kind, l, u) /\
  forall(j in 1..k)(
    exists(o in index_set(kind), s in dom(kind[o]) intersect solid)(
      kind[o] = s /\ l[j] = x[o, j] + min(r in shape[s])(rect_offset[r, j])
    ) /\
    exists(o in index_set(kind), s in dom(kind[o]) intersect solid)(
      kind[o] = s /\ u[j] = x[o, j] + max(r in shape[s])(rect_offset[r, j] + rect_size[r, j])
    )
  );
