predicate fzn_writes_seq(
    array[int] of var int: I, array[int] of var int: P, array[int] of var int: V,
    array[int] of var int: O
) =
  forall(k in index_set(P))(
    not (P[k] in index_set(O)) \/ O[P[k]] = V[k] \/
    exists(l in index_set(P) where l > k)(P[l] = P[k])
  ) /\
  forall(j in index_set(I))(O[j] = I[j] \/ exists(k in index_set(P))(P[k] = j));
