% Counts the values in use or, where the domains are wide, the first occurrences.
predicate fzn_nvalue(var int: n, array[int] of var int: xs) =
  let {
    bool: narrow =
      if length(xs) > 0 /\ forall(i in index_set(xs))(has_bounds(xs[i]))
      then card(dom_array(xs)) <= 20 * length(xs) else false endif;
  } in
  n >= min(1, length(xs)) /\ n <= length(xs) /\
  if narrow then
    n = sum(v in dom_array(xs))(
      bool2int(exists(i in index_set(xs) where v in dom(xs[i]))(xs[i] = v)))
  else
    n = sum(i in index_set(xs))(bool2int(forall(j in index_set(xs) where j < i)(xs[j] != xs[i])))
  endif;
