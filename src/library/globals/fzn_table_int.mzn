% One variable picks the row, among those that agree with the fixed elements.
predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: tuples) =
  let {
    set of int: known = {j | j in index_set(xs) where is_fixed(xs[j])};
    set of int: rows =
      if card(known) = 0 then index_set_1of2(tuples)
      else {r | r in index_set_1of2(tuples) where forall(j in known)(tuples[r, j] = fix(xs[j]))} endif;
    set of int: open = index_set(xs) diff known;
  } in
  if card(rows) = 0 then false
  elseif card(open) <= 1 then
    forall(j in open)(xs[j] in {tuples[r, j] | r in rows})
  else
    let { var 1..card(rows): pick } in forall(j in open)(xs[j] = [tuples[r, j] | r in rows][pick])
  endif;
