predicate fzn_global_cardinality_set(
    array[int] of var set of int: xs, array[int] of int: cover, array[int] of var int: count
) =
  forall(k in index_set(cover))(count[k] = sum(i in index_set(xs))(bool2int(cover[k] in xs[i])));
