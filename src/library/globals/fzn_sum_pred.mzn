predicate fzn_sum_pred(
    var int: i, array[int] of set of int: sets, array[int] of int: cs, var int: s
) =
  s = array1d(index_set(sets), [sum(j in sets[k])(cs[j]) | k in index_set(sets)])[i];
