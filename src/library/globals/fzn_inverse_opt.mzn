predicate fzn_inverse_opt(array[int] of var opt int: f, array[int] of var opt int: invf) =
  forall(i in index_set(f))(absent(f[i]) \/ deopt(f[i]) in index_set(invf)) /\
  forall(j in index_set(invf))(absent(invf[j]) \/ deopt(invf[j]) in index_set(f)) /\
  forall(i in index_set(f), j in index_set(invf))(f[i] = j <-> invf[j] = i);
