include "fs_not_above_image.mzn";

predicate fzn_var_perm_sym(array[int] of var int: xs, array[int, int] of int: permutations) =
  forall(r, s in index_set_1of2(permutations) where r != s)(
    let { array[int] of int: from = sort_by(row(permutations, s), row(permutations, r)) } in
    fs_not_above_image(xs, array1d(index_set(xs), from))
  );
