% The value of the non-empty range S that is nearest to x.
function var int: fs_clamp(var int: x, set of int: S) =
  if dom(x) subset S then x else max(min(S), min(max(S), x)) endif;
