predicate fzn_inverse_set(array[int] of var set of int: f, array[int] of var set of int: invf) =
  let { set of int: I = index_set(f); set of int: J = index_set(invf) } in
  forall(i in I where not (ub(f[i]) subset J))(f[i] subset J) /\
  forall(j in J where not (ub(invf[j]) subset I))(invf[j] subset I) /\
  forall(i in I, j in J)(j in f[i] <-> i in invf[j]);
