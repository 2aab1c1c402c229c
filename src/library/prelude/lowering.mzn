% What the checker calls in place of syntax that has no operator of its own.
% These are printed in intermediate models, so each must also be valid for MiniZinc 2.6.

predicate fs_array_eq(array[$X] of any $T: x, array[$X] of any $T: y) =
  assert(length(x) + length(y) = 0 \/ index_sets_agree(x, y),
    "arrays to compare must have equal index sets, but these have \(fs_index_sets(x)) and \(fs_index_sets(y))",
    forall(i in 1..length(x))(array1d(x)[i] = array1d(y)[i]));
predicate fs_array_ne(array[$X] of any $T: x, array[$X] of any $T: y) = not fs_array_eq(x, y);
predicate fs_array_lt(array[$X] of any $T: x, array[$X] of any $T: y) =
  fs_list_before(array1d(x), array1d(y), 1, length(x) < length(y));
predicate fs_array_le(array[$X] of any $T: x, array[$X] of any $T: y) =
  fs_list_before(array1d(x), array1d(y), 1, length(x) <= length(y));
predicate fs_list_before(array[int] of any $T: x, array[int] of any $T: y, int: i, bool: on_tie) =
  if i > min(length(x), length(y)) then on_tie
  else x[i] < y[i] \/ (x[i] = y[i] /\ fs_list_before(x, y, i + 1, on_tie)) endif;

% Solvers differ on how sets are ordered, and MiniZinc leaves that to them.
predicate fs_set_lt(var set of int: x, var set of int: y) =
  if is_fixed(x) /\ is_fixed(y) then fix(x) < fix(y) else set_lt(x, y) endif;
predicate fs_set_le(var set of int: x, var set of int: y) =
  if is_fixed(x) /\ is_fixed(y) then fix(x) <= fix(y) else set_le(x, y) endif;

predicate fs_in_range(var int: x, var int: low, var int: high) = low <= x /\ x <= high;
predicate fs_in_range(var float: x, var float: low, var float: high) = low <= x /\ x <= high;
predicate fs_in_array(any $T: x, array[$X] of any $T: values) = exists(v in values)(x = v);

% The values that a set made of the decisions `x` may hold.
function set of $$E: fs_finite(set of $$E: values, array[int] of var $$E: x) =
  assert(values = {} \/ -infinity < min(values) /\ max(values) < infinity,
    "a set cannot be built from " ++ [show(e) | e in x where not has_bounds(e)][1] ++ ", which has no bounds",
    values);

function var set of $$E: fs_range(var $$E: low, var $$E: high) :: promise_total =
  let {
    set of $$E: candidates = fs_finite(lb(low)..ub(high), [low, high]);
    var set of candidates: members;
    constraint forall(v in candidates)(v in members <-> (low <= v /\ v <= high));
  } in members;

function var set of $$E: fs_set_of(array[int] of var $$E: x) =
  if length(x) = 1 /\ has_bounds(x[1]) /\ not is_fixed(x) then fs_singleton(x[1])
  else fs_set_where(x, [true | i in index_set(x)]) endif;
function var set of $$E: fs_singleton(var $$E: x) :: promise_total =
  let { var set of dom(x): members; constraint x in members /\ card(members) = 1 } in members;
function var set of $$E: fs_set_where(array[int] of var $$E: x, array[int] of var bool: kept) :: promise_total =
  if length(x) = 0 then {} else
    let {
      set of $$E: candidates = fs_finite(dom_array(x), x);
      var set of candidates: members;
      constraint forall(v in candidates)(
        v in members <-> exists(i in index_set(x) where v in dom(x[i]))(kept[i] /\ x[i] = v)
      );
    } in members
  endif;

% `pairs` holds each value and then 1 if it is kept, or else 0.
function array[int] of var $T: fs_paired_values(array[int] of var $T: pairs) =
  [pairs[2 * i - 1] | i in 1..length(pairs) div 2];
function array[int] of var bool: fs_paired_guards(array[int] of var $T: pairs) =
  [pairs[2 * i] >= 1 | i in 1..length(pairs) div 2];

function var $T: fs_least_where(array[int] of var $T: x, array[int] of var bool: kept) =
  let { constraint exists(kept) } in
  min(i in index_set(x))(if kept[i] then x[i] else fs_stand_in(x, kept, ub_array(x)) endif);
function var $T: fs_greatest_where(array[int] of var $T: x, array[int] of var bool: kept) =
  let { constraint exists(kept) } in
  max(i in index_set(x))(if kept[i] then x[i] else fs_stand_in(x, kept, lb_array(x)) endif);
function var int: fs_least_where(array[int] of var bool: x, array[int] of var bool: kept) =
  fs_least_where([bool2int(b) | b in x], kept);
function var int: fs_greatest_where(array[int] of var bool: x, array[int] of var bool: kept) =
  fs_greatest_where([bool2int(b) | b in x], kept);
% A value that leaves the extreme as it is: the bound, or the first element kept if there is no bound.
function var $T: fs_stand_in(array[int] of var $T: x, array[int] of var bool: kept, $T: bound) =
  if abs(bound) < infinity then bound
  else x[min(i in index_set(x))(if kept[i] then i else max(index_set(x)) endif)] endif;

function set of $$E: fs_label_range(array[int] of $$E: labels) =
  assert(card(array2set(labels)) = length(labels) /\ max(labels) - min(labels) + 1 = length(labels),
    "the labels \(labels) must fill a range, each once", min(labels)..max(labels));
function array[int] of any $T: fs_in_label_order(array[int] of int: rows, array[int] of int: columns,
    array[int] of any $T: values) =
  let { array[int] of int: order = arg_sort(columns) } in
  [values[(r - 1) * length(columns) + c] | r in arg_sort(rows), c in order];

% The part of a range with one infinite end that, with the `others`, makes room for `size` elements.
function set of int: fs_closed_range(set of int: open, array[int] of set of int: others, int: size) =
  let {
    int: rest = assert(forall(s in others)(s = {} \/ -infinity < min(s) /\ max(s) < infinity),
      "only one index set of an array can be open", product(s in others)(card(s)));
    int: extent = size div max(1, rest);
  } in
  if max(open) = infinity then min(open)..min(open) + extent - 1 else max(open) - extent + 1..max(open) endif;

% The index set of a dimension in which JSON data has `size` entries; `found` says that in words.
function set of $$E: fs_index_set_for(set of $$E: declared, int: size, string: found) =
  assert(card(declared) = size, "the data has " ++ found ++ ", but the index set \(declared) needs \(card(declared))",
    declared);

% `keys` holds the indices of each of the values in turn, `dims` of them for each.
function set of int: fs_key_range(array[int] of int: keys, int: dims, int: d) =
  let { array[int] of int: own = [keys[i * dims + d] | i in 0..length(keys) div dims - 1] } in
  if length(own) = 0 then 1..0 else min(own)..max(own) endif;
function array[int] of any $T: fs_in_key_order(array[int] of int: keys, int: dims, array[int] of any $T: values) =
  let {
    array[int] of set of int: sets = [fs_key_range(keys, dims, d) | d in 1..dims];
    array[int] of int: strides = [product(e in d + 1..dims)(card(sets[e])) | d in 1..dims];
    array[int] of int: offsets =
      [sum(d in 1..dims)((keys[i * dims + d] - min(sets[d])) * strides[d]) | i in 0..length(values) - 1];
  } in
  assert(array2set(offsets) = 0..length(values) - 1 /\ length(values) = product(s in sets)(card(s)),
    "the indices of an array must fill a range, each once", sort_by(values, offsets));

function array[int] of set of int: fs_index_sets(array[int] of any $T: x) = [index_set(x)];
function array[int] of set of int: fs_index_sets(array[int,int] of any $T: x) =
  [index_set_1of2(x), index_set_2of2(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int] of any $T: x) =
  [index_set_1of3(x), index_set_2of3(x), index_set_3of3(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int,int] of any $T: x) =
  [index_set_1of4(x), index_set_2of4(x), index_set_3of4(x), index_set_4of4(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int,int,int] of any $T: x) =
  [index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int,int,int,int] of any $T: x) =
  [index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
   index_set_6of6(x)];

function string: fs_not_stackable(array[$X] of any $T: x, array[$X] of any $T: y) =
  "++: all index sets but the first must be equal, but these are \(fs_index_sets(x)) and \(fs_index_sets(y))";
function array[int,int] of any $T: fs_stacked(array[int,int] of any $T: x, array[int,int] of any $T: y) =
  assert(index_set_2of2(x) = index_set_2of2(y),
    fs_not_stackable(x, y),
    array2d(1..card(index_set_1of2(x)) + card(index_set_1of2(y)),
      index_set_2of2(x),
      array1d(x) ++ array1d(y)));
function array[int,int,int] of any $T: fs_stacked(array[int,int,int] of any $T: x,
    array[int,int,int] of any $T: y) =
  assert(index_set_2of3(x) = index_set_2of3(y) /\
    index_set_3of3(x) = index_set_3of3(y),
    fs_not_stackable(x, y),
    array3d(1..card(index_set_1of3(x)) + card(index_set_1of3(y)),
      index_set_2of3(x), index_set_3of3(x),
      array1d(x) ++ array1d(y)));
function array[int,int,int,int] of any $T: fs_stacked(array[int,int,int,int] of any $T: x,
    array[int,int,int,int] of any $T: y) =
  assert(index_set_2of4(x) = index_set_2of4(y) /\
    index_set_3of4(x) = index_set_3of4(y) /\
    index_set_4of4(x) = index_set_4of4(y),
    fs_not_stackable(x, y),
    array4d(1..card(index_set_1of4(x)) + card(index_set_1of4(y)),
      index_set_2of4(x), index_set_3of4(x), index_set_4of4(x),
      array1d(x) ++ array1d(y)));
function array[int,int,int,int,int] of any $T: fs_stacked(array[int,int,int,int,int] of any $T: x,
    array[int,int,int,int,int] of any $T: y) =
  assert(index_set_2of5(x) = index_set_2of5(y) /\
    index_set_3of5(x) = index_set_3of5(y) /\
    index_set_4of5(x) = index_set_4of5(y) /\
    index_set_5of5(x) = index_set_5of5(y),
    fs_not_stackable(x, y),
    array5d(1..card(index_set_1of5(x)) + card(index_set_1of5(y)),
      index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x),
      array1d(x) ++ array1d(y)));
function array[int,int,int,int,int,int] of any $T: fs_stacked(array[int,int,int,int,int,int] of any $T: x,
    array[int,int,int,int,int,int] of any $T: y) =
  assert(index_set_2of6(x) = index_set_2of6(y) /\
    index_set_3of6(x) = index_set_3of6(y) /\
    index_set_4of6(x) = index_set_4of6(y) /\
    index_set_5of6(x) = index_set_5of6(y) /\
    index_set_6of6(x) = index_set_6of6(y),
    fs_not_stackable(x, y),
    array6d(1..card(index_set_1of6(x)) + card(index_set_1of6(y)),
      index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x), index_set_6of6(x),
      array1d(x) ++ array1d(y)));

test fs_is_from_one(set of int: indices) =
  assert(indices = {} \/ min(indices) = 1,
    "a list is indexed from 1, but this array has index set \(indices); use `array1d`");
