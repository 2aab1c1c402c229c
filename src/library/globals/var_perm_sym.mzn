include "fzn_var_perm_sym.mzn";

% `xs` is the least, in dictionary order, under each exchange of one row of `permutations` for
% another. Each row lists the indices of `xs` in some order.
predicate var_perm_sym(array[int] of var int: xs, array[int, int] of int: permutations) =
  assert(forall(r in index_set_1of2(permutations))(
      card(index_set_2of2(permutations)) = length(xs) /\
      {permutations[r, k] | k in index_set_2of2(permutations)} = index_set(xs)),
    "var_perm_sym: each row must be a permutation of the index set",
    fzn_var_perm_sym(xs, permutations));
