% One variable picks the row, among those that agree with the fixed elements.
predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  let {
    set of int: known = {j | j in index_set(xs) where is_fixed(xs[j])};
    array[int] of int: rows =
      [r | r in index_set_1of2(tuples) where forall(j in known)(tuples[r, j] = fix(xs[j]))];
    set of int: open = index_set(xs) diff known;
  } in
  if length(rows) = 0 then false
  elseif card(open) <= 1 then
    forall(j in open)(exists(v in {bool2int(tuples[r, j]) | r in rows})(xs[j] = (v = 1)))
  else
    let { var 1..length(rows): pick } in forall(j in open)(xs[j] = [tuples[r, j] | r in rows][pick])
  endif;
