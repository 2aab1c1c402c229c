include "range.mzn";

% The set of `xs[i]` for `i in domain`.
function var set of $$E: range(array[int] of var $$E: xs, var set of int: domain) :: promise_total =
  let {
    var set of array_union([dom(xs[i]) | i in ub(domain) intersect index_set(xs)]): t;
    constraint range(xs, domain, t);
  } in t;
function set of $$E: range(array[int] of $$E: xs, set of int: s) = {xs[i] | i in s};
