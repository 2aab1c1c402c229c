include "fs_not_above_image.mzn";

predicate fzn_var_sqr_sym(array[int, int] of var int: xs) =
  let { int: n = card(index_set_1of2(xs)) } in
  forall(swap, flip_rows, flip_columns in 0..1 where swap + flip_rows + flip_columns > 0)(
    fs_not_above_image(array1d(xs), [
      let {
        int: r = if flip_rows = 1 then n - 1 - i else i endif;
        int: c = if flip_columns = 1 then n - 1 - j else j endif;
      } in if swap = 1 then c * n + r + 1 else r * n + c + 1 endif
      | i, j in 0..n - 1])
  );
