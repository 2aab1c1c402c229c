predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  if length(f) != length(invf) then false else
    forall(i in index_set(f))(invf[f[i]] = i) /\ forall(j in index_set(invf))(f[invf[j]] = j)
  endif;
