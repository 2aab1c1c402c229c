% low <= x <= up, as one linear constraint where one is enough.
predicate fs_between(var int: x, int: low, int: up) =
  if low = up then x = low
  elseif lb(x) >= low then x <= up
  elseif ub(x) <= up then x >= low
  else x in low..up endif;
