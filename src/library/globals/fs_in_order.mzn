% a < b, or a = b and `tie` holds. Gecode rejects the linear form when there are no bounds.
predicate fs_in_order(var int: a, var int: b, var bool: tie) =
  if has_bounds(a) /\ has_bounds(b) then a < b + bool2int(tie) else a <= b /\ (a < b \/ tie) endif;
