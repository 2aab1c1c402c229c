% Arrays. In every file of the prelude, a function with no body is an operator that the compiler knows,
% unless it is marked `solver_provides`.

function int: length(array[$X] of any $T: x);
function set of $$E: index_set(array[$$E] of any $T: x);
function set of $$E: index_set_1of2(array[$$E,int] of any $T: x);
function set of $$E: index_set_2of2(array[int,$$E] of any $T: x);
function set of $$E: index_set_1of3(array[$$E,int,int] of any $T: x);
function set of $$E: index_set_2of3(array[int,$$E,int] of any $T: x);
function set of $$E: index_set_3of3(array[int,int,$$E] of any $T: x);
function set of $$E: index_set_1of4(array[$$E,int,int,int] of any $T: x);
function set of $$E: index_set_2of4(array[int,$$E,int,int] of any $T: x);
function set of $$E: index_set_3of4(array[int,int,$$E,int] of any $T: x);
function set of $$E: index_set_4of4(array[int,int,int,$$E] of any $T: x);
function set of $$E: index_set_1of5(array[$$E,int,int,int,int] of any $T: x);
function set of $$E: index_set_2of5(array[int,$$E,int,int,int] of any $T: x);
function set of $$E: index_set_3of5(array[int,int,$$E,int,int] of any $T: x);
function set of $$E: index_set_4of5(array[int,int,int,$$E,int] of any $T: x);
function set of $$E: index_set_5of5(array[int,int,int,int,$$E] of any $T: x);
function set of $$E: index_set_1of6(array[$$E,int,int,int,int,int] of any $T: x);
function set of $$E: index_set_2of6(array[int,$$E,int,int,int,int] of any $T: x);
function set of $$E: index_set_3of6(array[int,int,$$E,int,int,int] of any $T: x);
function set of $$E: index_set_4of6(array[int,int,int,$$E,int,int] of any $T: x);
function set of $$E: index_set_5of6(array[int,int,int,int,$$E,int] of any $T: x);
function set of $$E: index_set_6of6(array[int,int,int,int,int,$$E] of any $T: x);

function array[int] of any $T: array1d(array[$X] of any $T: x);
function array[int] of any $T: array1d(set of int: S, array[$X] of any $T: x);
function array[int,int] of any $T: array2d(set of int: S1, set of int: S2, array[$X] of any $T: x);
function array[int,int,int] of any $T: array3d(
    set of int: S1, set of int: S2, set of int: S3,
    array[$X] of any $T: x
);
function array[int,int,int,int] of any $T: array4d(
    set of int: S1, set of int: S2, set of int: S3, set of int: S4,
    array[$X] of any $T: x
);
function array[int,int,int,int,int] of any $T: array5d(
    set of int: S1, set of int: S2, set of int: S3, set of int: S4, set of int: S5,
    array[$X] of any $T: x
);
function array[int,int,int,int,int,int] of any $T: array6d(
    set of int: S1, set of int: S2, set of int: S3, set of int: S4, set of int: S5, set of int: S6,
    array[$X] of any $T: x
);
function array[$X] of any $T: arrayXd(array[$X] of any $U: x, array[$Y] of any $T: y);

function array[$$E] of any $T: row(array[int,$$E] of any $T: x, int: r) =
  array1d(index_set_2of2(x), [x[r, c] | c in index_set_2of2(x)]);
function array[$$E] of any $T: col(array[$$E,int] of any $T: x, int: c) =
  array1d(index_set_1of2(x), [x[r, c] | r in index_set_1of2(x)]);
function array[$$E] of var $T: row(array[int,$$E] of var $T: x, var int: r) =
  array1d(index_set_2of2(x), [x[r, c] | c in index_set_2of2(x)]);
function array[$$E] of var $T: col(array[$$E,int] of var $T: x, var int: c) =
  array1d(index_set_1of2(x), [x[r, c] | r in index_set_1of2(x)]);
function array[$$E] of any $T: reverse(array[$$E] of any $T: x) =
  arrayXd(x, [array1d(x)[length(x) + 1 - i] | i in 1..length(x)]);

function var $T: element(var int: i, array[int] of var $T: x) = x[i];
function var $T: element(var int: i, var int: j, array[int,int] of var $T: x) = x[i, j];
test has_index(int: i, array[int] of any $T: x) = i in index_set(x);
test has_element($T: e, array[$X] of $T: x) = exists(v in x)(v = e);
predicate has_element(any $T: e, array[$X] of any $T: x) = exists(v in x)(v = e);

test index_sets_agree(array[int] of any $T: x, array[int] of any $U: y) = index_set(x) = index_set(y);
test index_sets_agree(array[int,int] of any $T: x, array[int,int] of any $U: y) =
  index_set_1of2(x) = index_set_1of2(y) /\
  index_set_2of2(x) = index_set_2of2(y);
test index_sets_agree(array[int,int,int] of any $T: x, array[int,int,int] of any $U: y) =
  index_set_1of3(x) = index_set_1of3(y) /\
  index_set_2of3(x) = index_set_2of3(y) /\
  index_set_3of3(x) = index_set_3of3(y);
test index_sets_agree(array[int,int,int,int] of any $T: x, array[int,int,int,int] of any $U: y) =
  index_set_1of4(x) = index_set_1of4(y) /\
  index_set_2of4(x) = index_set_2of4(y) /\
  index_set_3of4(x) = index_set_3of4(y) /\
  index_set_4of4(x) = index_set_4of4(y);
test index_sets_agree(array[int,int,int,int,int] of any $T: x, array[int,int,int,int,int] of any $U: y) =
  index_set_1of5(x) = index_set_1of5(y) /\
  index_set_2of5(x) = index_set_2of5(y) /\
  index_set_3of5(x) = index_set_3of5(y) /\
  index_set_4of5(x) = index_set_4of5(y) /\
  index_set_5of5(x) = index_set_5of5(y);
test index_sets_agree(array[int,int,int,int,int,int] of any $T: x, array[int,int,int,int,int,int] of any $U: y) =
  index_set_1of6(x) = index_set_1of6(y) /\
  index_set_2of6(x) = index_set_2of6(y) /\
  index_set_3of6(x) = index_set_3of6(y) /\
  index_set_4of6(x) = index_set_4of6(y) /\
  index_set_5of6(x) = index_set_5of6(y) /\
  index_set_6of6(x) = index_set_6of6(y);

function array[int] of $T: sort(array[$X] of $T: xs);
function array[int] of $$V: sort(array[$$E] of $$V: x);
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of $K: y) =
  assert(length(x) = length(y), "sort_by: each element needs one key",
    [array1d(x)[i] | i in arg_sort(array1d(y))]);
function array[int] of $$E: arg_sort(array[$$E] of $T: xs);
function $$E: arg_min(array[$$E] of $T: xs);
function $$E: arg_max(array[$$E] of $T: xs);

function var int: card(var set of int: x);
function int: card(set of $T: x);
function array[int] of $T: set2array(set of $T: x);
function set of $T: array2set(array[$X] of $T: x) = {v | v in x};
function var set of $$E: array2set(array[$X] of var $$E: x) = fs_set_of(array1d(x));
function var set of $$E: array_union(array[$X] of var set of $$E: x);
function set of $T: array_union(array[$X] of set of $T: x);
function var set of $$E: array_intersect(array[$X] of var set of $$E: x);
function set of $T: array_intersect(array[$X] of set of $T: x);
