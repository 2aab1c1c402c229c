include "fzn_geost_nonoverlap_k.mzn";

predicate fzn_geost(
    int: k, array[int, int] of int: rect_size, array[int, int] of int: rect_offset,
    array[int] of set of int: shape, array[int, int] of var int: x, array[int] of var int: kind
) =
  let {
    set of int: objects = index_set(kind);
    set of int: boxes = index_set_1of2(rect_size);
    % Equal boxes are dealt with once, under the first of their numbers.
    array[int] of int: first = array1d(boxes, [
      min(b in boxes where forall(j in 1..k)(
        rect_size[a, j] = rect_size[b, j] /\ rect_offset[a, j] = rect_offset[b, j]))(b)
      | a in boxes]);
    array[int] of set of int: holders = array1d(boxes,
      [{s | s in index_set(shape), b in shape[s] where first[b] = a} | a in boxes]);
    array[int] of set of int: possible = array1d(objects,
      [{a | a in boxes where card(holders[a] intersect dom(kind[o])) > 0} | o in objects]);
  } in
  forall(o in objects)(kind[o] in index_set(shape)) /\
  forall(o, p in objects where o < p, a in possible[o], b in possible[p])(
    not (kind[o] in holders[a]) \/ not (kind[p] in holders[b]) \/
    if fs_solver_has("geost_nonoverlap_k", "geost_nonoverlap_k_reif") then
      fzn_geost_nonoverlap_k(
        [x[o, j] + rect_offset[a, j] | j in 1..k], rect_size[a, ..],
        [x[p, j] + rect_offset[b, j] | j in 1..k], rect_size[b, ..])
    else
      exists(j in 1..k)(
        x[o, j] + rect_offset[a, j] + rect_size[a, j] <= x[p, j] + rect_offset[b, j] \/
        x[p, j] + rect_offset[b, j] + rect_size[b, j] <= x[o, j] + rect_offset[a, j]
      )
    endif
  );
