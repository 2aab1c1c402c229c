% x with v in place of each absent element.
function array[int] of var int: fs_or_else(array[int] of var opt int: x, var int: v) =
  [x[i] default v | i in index_set(x)];

% x with each absent element replaced by a value that is not in `values`.
function array[int] of var int: fs_or_outside(array[int] of var opt int: x, set of int: values) =
  fs_or_else(x, if 0 in values then min(values) - 1 else 0 endif);

% x with each absent element replaced by a value below all that occur. x is not empty.
function array[int] of var int: fs_or_lowest(array[int] of var opt int: x) =
  let { array[int] of var int: y = fs_or_else(x, 0) } in
  if forall(i in index_set(y))(has_bounds(y[i])) then fs_or_else(x, lb_array(y) - 1)
  else fs_or_else(x, min(y) - 1) endif;
function array[int] of var float: fs_or_lowest(array[int] of var opt float: x) =
  let { var float: beyond = min([x[i] default 0.0 | i in index_set(x)]) - 1.0 } in
  [x[i] default beyond | i in index_set(x)];

% x with each absent element replaced by a value above all that occur. x is not empty.
function array[int] of var int: fs_or_highest(array[int] of var opt int: x) =
  let { array[int] of var int: y = fs_or_else(x, 0) } in
  if forall(i in index_set(y))(has_bounds(y[i])) then fs_or_else(x, ub_array(y) + 1)
  else fs_or_else(x, max(y) + 1) endif;
function array[int] of var float: fs_or_highest(array[int] of var opt float: x) =
  let { var float: beyond = max([x[i] default 0.0 | i in index_set(x)]) + 1.0 } in
  [x[i] default beyond | i in index_set(x)];
