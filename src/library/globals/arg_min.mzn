include "arg_min_bool.mzn";
include "arg_min_float.mzn";
include "arg_min_int.mzn";
include "fzn_arg_min_bool_opt.mzn";
include "fzn_arg_min_float_opt.mzn";
include "fzn_arg_min_int_opt.mzn";

% `idx` is the first index at which `xs` is smallest.
predicate minimum_arg(array[int] of var int: xs, var int: idx) =
  if length(xs) = 0 then false else minimum_arg_int(xs, idx) endif;
predicate minimum_arg(array[int] of var bool: xs, var int: idx) =
  if length(xs) = 0 then false else minimum_arg_bool(xs, idx) endif;
predicate minimum_arg(array[int] of var float: xs, var int: idx) =
  if length(xs) = 0 then false else minimum_arg_float(xs, idx) endif;

% The first index at which `xs` is smallest.
function var $$E: arg_min(array[$$E] of var int: xs) :: promise_total =
  assert(length(xs) > 0, "arg_min: the array is empty",
    let { var index_set(xs): i; constraint minimum_arg(xs, i) } in i);
function var $$E: arg_min(array[$$E] of var bool: xs) :: promise_total =
  assert(length(xs) > 0, "arg_min: the array is empty",
    let { var index_set(xs): i; constraint minimum_arg(xs, i) } in i);
function var $$E: arg_min(array[$$E] of var float: xs) :: promise_total =
  assert(length(xs) > 0, "arg_min: the array is empty",
    let { var index_set(xs): i; constraint minimum_arg(xs, i) } in i);

% Absent elements are passed over. If all are absent, arg_min is undefined and arg_min_weak absent.
function var $$E: arg_min(array[$$E] of var opt int: xs) =
  let { constraint exists(x in xs)(occurs(x)) } in fs_arg_min(xs);
function var opt $$E: arg_min_weak(array[$$E] of var opt int: xs) =
  if length(xs) = 0 then <> elseif exists(x in xs)(occurs(x)) then fs_arg_min(xs) else <> endif;
function var $$E: arg_min(array[$$E] of var opt bool: xs) =
  let { constraint exists(x in xs)(occurs(x)) } in fs_arg_min(xs);
function var opt $$E: arg_min_weak(array[$$E] of var opt bool: xs) =
  if length(xs) = 0 then <> elseif exists(x in xs)(occurs(x)) then fs_arg_min(xs) else <> endif;
function var $$E: arg_min(array[$$E] of var opt float: xs) =
  let { constraint exists(x in xs)(occurs(x)) } in fs_arg_min(xs);
function var opt $$E: arg_min_weak(array[$$E] of var opt float: xs) =
  if length(xs) = 0 then <> elseif exists(x in xs)(occurs(x)) then fs_arg_min(xs) else <> endif;

function var $$E: fs_arg_min(array[$$E] of var opt int: xs) :: promise_total =
  assert(length(xs) > 0, "arg_min: the array is empty",
    let { var index_set(xs): i; constraint fzn_minimum_arg_int_opt(xs, i) } in i);
function var $$E: fs_arg_min(array[$$E] of var opt bool: xs) :: promise_total =
  assert(length(xs) > 0, "arg_min: the array is empty",
    let { var index_set(xs): i; constraint fzn_minimum_arg_bool_opt(xs, i) } in i);
function var $$E: fs_arg_min(array[$$E] of var opt float: xs) :: promise_total =
  assert(length(xs) > 0, "arg_min: the array is empty",
    let { var index_set(xs): i; constraint fzn_minimum_arg_float_opt(xs, i) } in i);
