% What stands in for the built-ins of MiniZinc 2.0 when a solver's library does not declare them.

predicate bool_clause_reif(array[int] of var bool: as, array[int] of var bool: bs, var bool: r) =
  bool_clause(as, bs ++ [r]) /\
  forall(a in as)(bool_clause([r], [a])) /\
  forall(b in bs)(bool_clause([r, b], []));

predicate array_int_maximum(var int: m, array[int] of var int: x) = m = fs_pairwise_max(x);
predicate array_int_minimum(var int: m, array[int] of var int: x) = m = fs_pairwise_min(x);

function var int: fs_pairwise_max(array[int] of var int: x) =
  let { int: n = length(x) } in
  if n = 1 then x[1]
  else fs_pairwise_max([max(x[2 * i - 1], x[2 * i]) | i in 1..n div 2] ++ [x[n] | i in 1..n mod 2]) endif;
function var int: fs_pairwise_min(array[int] of var int: x) =
  let { int: n = length(x) } in
  if n = 1 then x[1]
  else fs_pairwise_min([min(x[2 * i - 1], x[2 * i]) | i in 1..n div 2] ++ [x[n] | i in 1..n mod 2]) endif;
