include "fzn_arg_val_bool.mzn";
include "fzn_arg_val_bool_opt.mzn";
include "fzn_arg_val_float.mzn";
include "fzn_arg_val_float_opt.mzn";
include "fzn_arg_val_int.mzn";
include "fzn_arg_val_int_opt.mzn";

% The first index at which `xs` equals `value`. If there is none, arg_val is undefined and
% arg_val_weak absent.
function var $$E: arg_val(array[$$E] of var int: xs, var int: value) =
  let { constraint exists(x in xs)(x = value) } in fs_arg_val(xs, value);
function var opt $$E: arg_val_weak(array[$$E] of var int: xs, var int: value) =
  if length(xs) = 0 then <>
  elseif exists(x in xs)(x = value) then fs_arg_val(xs, value) else <> endif;
function var $$E: arg_val(array[$$E] of var bool: xs, var bool: value) =
  let { constraint exists(x in xs)(x = value) } in fs_arg_val(xs, value);
function var opt $$E: arg_val_weak(array[$$E] of var bool: xs, var bool: value) =
  if length(xs) = 0 then <>
  elseif exists(x in xs)(x = value) then fs_arg_val(xs, value) else <> endif;
function var $$E: arg_val(array[$$E] of var float: xs, var float: value) =
  let { constraint exists(x in xs)(x = value) } in fs_arg_val(xs, value);
function var opt $$E: arg_val_weak(array[$$E] of var float: xs, var float: value) =
  if length(xs) = 0 then <>
  elseif exists(x in xs)(x = value) then fs_arg_val(xs, value) else <> endif;
function var $$E: arg_val(array[$$E] of var opt int: xs, var opt int: value) =
  let { constraint exists(x in xs)(x = value) } in fs_arg_val(xs, value);
function var opt $$E: arg_val_weak(array[$$E] of var opt int: xs, var opt int: value) =
  if length(xs) = 0 then <>
  elseif exists(x in xs)(x = value) then fs_arg_val(xs, value) else <> endif;
function var $$E: arg_val(array[$$E] of var opt bool: xs, var opt bool: value) =
  let { constraint exists(x in xs)(x = value) } in fs_arg_val(xs, value);
function var opt $$E: arg_val_weak(array[$$E] of var opt bool: xs, var opt bool: value) =
  if length(xs) = 0 then <>
  elseif exists(x in xs)(x = value) then fs_arg_val(xs, value) else <> endif;
function var $$E: arg_val(array[$$E] of var opt float: xs, var opt float: value) =
  let { constraint exists(x in xs)(x = value) } in fs_arg_val(xs, value);
function var opt $$E: arg_val_weak(array[$$E] of var opt float: xs, var opt float: value) =
  if length(xs) = 0 then <>
  elseif exists(x in xs)(x = value) then fs_arg_val(xs, value) else <> endif;

% Appending the value makes the search total; the position after the end is folded back in.
function var $$E: fs_arg_val(array[$$E] of var int: xs, var int: value) :: promise_total =
  assert(length(xs) > 0, "arg_val: the array is empty", let {
    var 1..length(xs) + 1: k;
    var index_set(xs): i;
    constraint fzn_arg_val_int(array1d(xs) ++ [value], value, k);
    constraint i = min(k, length(xs)) + min(index_set(xs)) - 1;
  } in i);
function var $$E: fs_arg_val(array[$$E] of var bool: xs, var bool: value) :: promise_total =
  assert(length(xs) > 0, "arg_val: the array is empty", let {
    var 1..length(xs) + 1: k;
    var index_set(xs): i;
    constraint fzn_arg_val_bool(array1d(xs) ++ [value], value, k);
    constraint i = min(k, length(xs)) + min(index_set(xs)) - 1;
  } in i);
function var $$E: fs_arg_val(array[$$E] of var float: xs, var float: value) :: promise_total =
  assert(length(xs) > 0, "arg_val: the array is empty", let {
    var 1..length(xs) + 1: k;
    var index_set(xs): i;
    constraint fzn_arg_val_float(array1d(xs) ++ [value], value, k);
    constraint i = min(k, length(xs)) + min(index_set(xs)) - 1;
  } in i);
function var $$E: fs_arg_val(array[$$E] of var opt int: xs, var opt int: value) :: promise_total =
  assert(length(xs) > 0, "arg_val: the array is empty", let {
    var 1..length(xs) + 1: k;
    var index_set(xs): i;
    constraint fzn_arg_val_int_opt(array1d(xs) ++ [value], value, k);
    constraint i = min(k, length(xs)) + min(index_set(xs)) - 1;
  } in i);
function var $$E: fs_arg_val(array[$$E] of var opt bool: xs, var opt bool: value) :: promise_total =
  assert(length(xs) > 0, "arg_val: the array is empty", let {
    var 1..length(xs) + 1: k;
    var index_set(xs): i;
    constraint fzn_arg_val_bool_opt(array1d(xs) ++ [value], value, k);
    constraint i = min(k, length(xs)) + min(index_set(xs)) - 1;
  } in i);
function var $$E: fs_arg_val(
    array[$$E] of var opt float: xs, var opt float: value
) :: promise_total =
  assert(length(xs) > 0, "arg_val: the array is empty", let {
    var 1..length(xs) + 1: k;
    var index_set(xs): i;
    constraint fzn_arg_val_float_opt(array1d(xs) ++ [value], value, k);
    constraint i = min(k, length(xs)) + min(index_set(xs)) - 1;
  } in i);

function $$E: arg_val(array[$$E] of int: xs, int: value) = fs_first_index(xs, value);
function opt $$E: arg_val_weak(array[$$E] of int: xs, int: value) = fs_first_index(xs, value) default <>;
function $$E: arg_val(array[$$E] of opt int: xs, opt int: value) = fs_first_index(xs, value);
function opt $$E: arg_val_weak(array[$$E] of opt int: xs, opt int: value) = fs_first_index(xs, value) default <>;
function $$E: arg_val(array[$$E] of bool: xs, bool: value) = fs_first_index(xs, value);
function opt $$E: arg_val_weak(array[$$E] of bool: xs, bool: value) = fs_first_index(xs, value) default <>;
function $$E: arg_val(array[$$E] of opt bool: xs, opt bool: value) = fs_first_index(xs, value);
function opt $$E: arg_val_weak(array[$$E] of opt bool: xs, opt bool: value) = fs_first_index(xs, value) default <>;
function $$E: arg_val(array[$$E] of float: xs, float: value) = fs_first_index(xs, value);
function opt $$E: arg_val_weak(array[$$E] of float: xs, float: value) = fs_first_index(xs, value) default <>;
function $$E: arg_val(array[$$E] of opt float: xs, opt float: value) = fs_first_index(xs, value);
function opt $$E: arg_val_weak(array[$$E] of opt float: xs, opt float: value) = fs_first_index(xs, value) default <>;
function $$E: fs_first_index(array[$$E] of opt $T: xs, opt $T: value) = min({i | i in index_set(xs) where xs[i] = value});
