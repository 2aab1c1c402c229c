predicate fzn_range(array[int] of var int: xs, var set of int: s, var set of int: t) =
  forall(i in ub(s))(i in s -> xs[i] in t) /\
  forall(v in ub(t))(v in t -> exists(i in ub(s) where v in dom(xs[i]))(i in s /\ xs[i] = v));
