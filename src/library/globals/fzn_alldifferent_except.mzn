include "fs_solvers_count.mzn";
include "fs_span.mzn";
include "fzn_all_different_int.mzn";
include "global_cardinality_low_up.mzn";

% Counting each value, or giving each element a private stand-in for the exceptions and comparing
% pairs, both remove a taken value at once; the smaller is used. Wide domains get plain pairs.
predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
  let {
    array[int] of var int: x = [xs[i] | i in index_set(xs) where not (dom(xs[i]) subset except)];
    int: n = length(x);
    set of int: span = fs_span(x);
  } in
  if n < 2 then true
  elseif if span subset -1000000..1000000 then card(span) > 2000 else true endif then
    forall(i in 1..n, j in i + 1..n)(x[i] != x[j] \/ x[i] in except)
  elseif fs_solver_has("global_cardinality_low_up") then
    let { array[int] of int: values = set2array(dom_array(x) diff except) } in
    % By this name, a library of the older style is reached too.
    global_cardinality_low_up(x, values, [0 | v in values], [1 | v in values])
  elseif 4 * sum(i in 1..n)(card(dom(x[i]) diff except)) < n * n then
    forall(v in dom_array(x) diff except)(fs_solvers_count(x, v) <= 1)
  else
    fzn_all_different_int([
      if card(dom(x[i]) intersect except) = 0 then x[i]
      else array1d(span, [if v in except then max(span) + i else v endif | v in span])[x[i]] endif
      | i in 1..n])
  endif;
