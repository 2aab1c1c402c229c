include "fs_absent.mzn";
include "fzn_nvalue.mzn";

% `xs` takes `n` distinct values.
predicate nvalue(var int: n, array[$X] of var int: xs) = fzn_nvalue(n, array1d(xs));
% An absent element takes none. It is given a value of its own, which is then left out of the count.
predicate nvalue(var int: n, array[$X] of var opt int: xs) =
  if length(xs) = 0 then n = 0
  else fzn_nvalue(n + bool2int(exists(x in xs)(absent(x))), fs_or_lowest(array1d(xs))) endif;
