include "roots.mzn";

% The set of indices i with `xs[i] in image`.
function var set of $$E: roots(array[$$E] of var int: xs, var set of int: image) :: promise_total =
  let { var set of index_set(xs): s; constraint roots(xs, s, image) } in s;
function set of $$E: roots(array[$$E] of int: xs, set of int: t) = {i | i in index_set(xs) where xs[i] in t};
