% Joining, selecting and pairing the parts of arrays.

% `concat_index_N` joins two arrays along dimension N, which is then indexed from 1.
% `select_from_index_N` keeps the indices S of that dimension.
function array[int] of any $T: concat_index_1(array[int] of any $T: x, array[int] of any $T: y) =
  array1d(1..card(index_set(x)) + card(index_set(y)), fs_joined_along(x, y, 1));
function array[int] of any $T: select_from_index_1(array[int] of any $T: x, set of int: S) =
  array1d(1..card(S), fs_selected_along(x, S, 1));
function array[int,$$F] of any $T: concat_index_1(array[int,$$F] of any $T: x, array[int,$$F] of any $T: y) =
  array2d(1..card(index_set_1of2(x)) + card(index_set_1of2(y)), index_set_2of2(x), fs_joined_along(x, y, 1));
function array[int,$$F] of any $T: select_from_index_1(array[int,$$F] of any $T: x, set of int: S) =
  array2d(1..card(S), index_set_2of2(x), fs_selected_along(x, S, 1));
function array[$$E,int] of any $T: concat_index_2(array[$$E,int] of any $T: x, array[$$E,int] of any $T: y) =
  array2d(index_set_1of2(x), 1..card(index_set_2of2(x)) + card(index_set_2of2(y)), fs_joined_along(x, y, 2));
function array[$$E,int] of any $T: select_from_index_2(array[$$E,int] of any $T: x, set of int: S) =
  array2d(index_set_1of2(x), 1..card(S), fs_selected_along(x, S, 2));
function array[int,$$F,$$G] of any $T: concat_index_1(
    array[int,$$F,$$G] of any $T: x, array[int,$$F,$$G] of any $T: y
) =
  array3d(1..card(index_set_1of3(x)) + card(index_set_1of3(y)), index_set_2of3(x), index_set_3of3(x),
    fs_joined_along(x, y, 1));
function array[int,$$F,$$G] of any $T: select_from_index_1(array[int,$$F,$$G] of any $T: x, set of int: S) =
  array3d(1..card(S), index_set_2of3(x), index_set_3of3(x), fs_selected_along(x, S, 1));
function array[$$E,int,$$G] of any $T: concat_index_2(
    array[$$E,int,$$G] of any $T: x, array[$$E,int,$$G] of any $T: y
) =
  array3d(index_set_1of3(x), 1..card(index_set_2of3(x)) + card(index_set_2of3(y)), index_set_3of3(x),
    fs_joined_along(x, y, 2));
function array[$$E,int,$$G] of any $T: select_from_index_2(array[$$E,int,$$G] of any $T: x, set of int: S) =
  array3d(index_set_1of3(x), 1..card(S), index_set_3of3(x), fs_selected_along(x, S, 2));
function array[$$E,$$F,int] of any $T: concat_index_3(
    array[$$E,$$F,int] of any $T: x, array[$$E,$$F,int] of any $T: y
) =
  array3d(index_set_1of3(x), index_set_2of3(x), 1..card(index_set_3of3(x)) + card(index_set_3of3(y)),
    fs_joined_along(x, y, 3));
function array[$$E,$$F,int] of any $T: select_from_index_3(array[$$E,$$F,int] of any $T: x, set of int: S) =
  array3d(index_set_1of3(x), index_set_2of3(x), 1..card(S), fs_selected_along(x, S, 3));
function array[int,$$F,$$G,$$H] of any $T: concat_index_1(
    array[int,$$F,$$G,$$H] of any $T: x, array[int,$$F,$$G,$$H] of any $T: y
) =
  array4d(1..card(index_set_1of4(x)) + card(index_set_1of4(y)), index_set_2of4(x), index_set_3of4(x),
    index_set_4of4(x), fs_joined_along(x, y, 1));
function array[int,$$F,$$G,$$H] of any $T: select_from_index_1(array[int,$$F,$$G,$$H] of any $T: x, set of int: S) =
  array4d(1..card(S), index_set_2of4(x), index_set_3of4(x), index_set_4of4(x), fs_selected_along(x, S, 1));
function array[$$E,int,$$G,$$H] of any $T: concat_index_2(
    array[$$E,int,$$G,$$H] of any $T: x, array[$$E,int,$$G,$$H] of any $T: y
) =
  array4d(index_set_1of4(x), 1..card(index_set_2of4(x)) + card(index_set_2of4(y)), index_set_3of4(x),
    index_set_4of4(x), fs_joined_along(x, y, 2));
function array[$$E,int,$$G,$$H] of any $T: select_from_index_2(array[$$E,int,$$G,$$H] of any $T: x, set of int: S) =
  array4d(index_set_1of4(x), 1..card(S), index_set_3of4(x), index_set_4of4(x), fs_selected_along(x, S, 2));
function array[$$E,$$F,int,$$H] of any $T: concat_index_3(
    array[$$E,$$F,int,$$H] of any $T: x, array[$$E,$$F,int,$$H] of any $T: y
) =
  array4d(index_set_1of4(x), index_set_2of4(x), 1..card(index_set_3of4(x)) + card(index_set_3of4(y)),
    index_set_4of4(x), fs_joined_along(x, y, 3));
function array[$$E,$$F,int,$$H] of any $T: select_from_index_3(array[$$E,$$F,int,$$H] of any $T: x, set of int: S) =
  array4d(index_set_1of4(x), index_set_2of4(x), 1..card(S), index_set_4of4(x), fs_selected_along(x, S, 3));
function array[$$E,$$F,$$G,int] of any $T: concat_index_4(
    array[$$E,$$F,$$G,int] of any $T: x, array[$$E,$$F,$$G,int] of any $T: y
) =
  array4d(index_set_1of4(x), index_set_2of4(x), index_set_3of4(x), 1..card(index_set_4of4(x)) +
    card(index_set_4of4(y)), fs_joined_along(x, y, 4));
function array[$$E,$$F,$$G,int] of any $T: select_from_index_4(array[$$E,$$F,$$G,int] of any $T: x, set of int: S) =
  array4d(index_set_1of4(x), index_set_2of4(x), index_set_3of4(x), 1..card(S), fs_selected_along(x, S, 4));
function array[int,$$F,$$G,$$H,$$I] of any $T: concat_index_1(
    array[int,$$F,$$G,$$H,$$I] of any $T: x, array[int,$$F,$$G,$$H,$$I] of any $T: y
) =
  array5d(1..card(index_set_1of5(x)) + card(index_set_1of5(y)), index_set_2of5(x), index_set_3of5(x),
    index_set_4of5(x), index_set_5of5(x), fs_joined_along(x, y, 1));
function array[int,$$F,$$G,$$H,$$I] of any $T: select_from_index_1(
    array[int,$$F,$$G,$$H,$$I] of any $T: x, set of int: S
) =
  array5d(1..card(S), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x), fs_selected_along(x,
    S, 1));
function array[$$E,int,$$G,$$H,$$I] of any $T: concat_index_2(
    array[$$E,int,$$G,$$H,$$I] of any $T: x, array[$$E,int,$$G,$$H,$$I] of any $T: y
) =
  array5d(index_set_1of5(x), 1..card(index_set_2of5(x)) + card(index_set_2of5(y)), index_set_3of5(x),
    index_set_4of5(x), index_set_5of5(x), fs_joined_along(x, y, 2));
function array[$$E,int,$$G,$$H,$$I] of any $T: select_from_index_2(
    array[$$E,int,$$G,$$H,$$I] of any $T: x, set of int: S
) =
  array5d(index_set_1of5(x), 1..card(S), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x), fs_selected_along(x,
    S, 2));
function array[$$E,$$F,int,$$H,$$I] of any $T: concat_index_3(
    array[$$E,$$F,int,$$H,$$I] of any $T: x, array[$$E,$$F,int,$$H,$$I] of any $T: y
) =
  array5d(index_set_1of5(x), index_set_2of5(x), 1..card(index_set_3of5(x)) + card(index_set_3of5(y)),
    index_set_4of5(x), index_set_5of5(x), fs_joined_along(x, y, 3));
function array[$$E,$$F,int,$$H,$$I] of any $T: select_from_index_3(
    array[$$E,$$F,int,$$H,$$I] of any $T: x, set of int: S
) =
  array5d(index_set_1of5(x), index_set_2of5(x), 1..card(S), index_set_4of5(x), index_set_5of5(x), fs_selected_along(x,
    S, 3));
function array[$$E,$$F,$$G,int,$$I] of any $T: concat_index_4(
    array[$$E,$$F,$$G,int,$$I] of any $T: x, array[$$E,$$F,$$G,int,$$I] of any $T: y
) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), 1..card(index_set_4of5(x)) +
    card(index_set_4of5(y)), index_set_5of5(x), fs_joined_along(x, y, 4));
function array[$$E,$$F,$$G,int,$$I] of any $T: select_from_index_4(
    array[$$E,$$F,$$G,int,$$I] of any $T: x, set of int: S
) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), 1..card(S), index_set_5of5(x), fs_selected_along(x,
    S, 4));
function array[$$E,$$F,$$G,$$H,int] of any $T: concat_index_5(
    array[$$E,$$F,$$G,$$H,int] of any $T: x, array[$$E,$$F,$$G,$$H,int] of any $T: y
) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), 1..card(index_set_5of5(x)) +
    card(index_set_5of5(y)), fs_joined_along(x, y, 5));
function array[$$E,$$F,$$G,$$H,int] of any $T: select_from_index_5(
    array[$$E,$$F,$$G,$$H,int] of any $T: x, set of int: S
) =
  array5d(index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), 1..card(S), fs_selected_along(x,
    S, 5));
function array[int,$$F,$$G,$$H,$$I,$$J] of any $T: concat_index_1(
    array[int,$$F,$$G,$$H,$$I,$$J] of any $T: x, array[int,$$F,$$G,$$H,$$I,$$J] of any $T: y
) =
  array6d(1..card(index_set_1of6(x)) + card(index_set_1of6(y)), index_set_2of6(x), index_set_3of6(x),
    index_set_4of6(x), index_set_5of6(x), index_set_6of6(x), fs_joined_along(x, y, 1));
function array[int,$$F,$$G,$$H,$$I,$$J] of any $T: select_from_index_1(
    array[int,$$F,$$G,$$H,$$I,$$J] of any $T: x, set of int: S
) =
  array6d(1..card(S), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x), index_set_6of6(x),
    fs_selected_along(x, S, 1));
function array[$$E,int,$$G,$$H,$$I,$$J] of any $T: concat_index_2(
    array[$$E,int,$$G,$$H,$$I,$$J] of any $T: x, array[$$E,int,$$G,$$H,$$I,$$J] of any $T: y
) =
  array6d(index_set_1of6(x), 1..card(index_set_2of6(x)) + card(index_set_2of6(y)), index_set_3of6(x),
    index_set_4of6(x), index_set_5of6(x), index_set_6of6(x), fs_joined_along(x, y, 2));
function array[$$E,int,$$G,$$H,$$I,$$J] of any $T: select_from_index_2(
    array[$$E,int,$$G,$$H,$$I,$$J] of any $T: x, set of int: S
) =
  array6d(index_set_1of6(x), 1..card(S), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x), index_set_6of6(x),
    fs_selected_along(x, S, 2));
function array[$$E,$$F,int,$$H,$$I,$$J] of any $T: concat_index_3(
    array[$$E,$$F,int,$$H,$$I,$$J] of any $T: x, array[$$E,$$F,int,$$H,$$I,$$J] of any $T: y
) =
  array6d(index_set_1of6(x), index_set_2of6(x), 1..card(index_set_3of6(x)) + card(index_set_3of6(y)),
    index_set_4of6(x), index_set_5of6(x), index_set_6of6(x), fs_joined_along(x, y, 3));
function array[$$E,$$F,int,$$H,$$I,$$J] of any $T: select_from_index_3(
    array[$$E,$$F,int,$$H,$$I,$$J] of any $T: x, set of int: S
) =
  array6d(index_set_1of6(x), index_set_2of6(x), 1..card(S), index_set_4of6(x), index_set_5of6(x), index_set_6of6(x),
    fs_selected_along(x, S, 3));
function array[$$E,$$F,$$G,int,$$I,$$J] of any $T: concat_index_4(
    array[$$E,$$F,$$G,int,$$I,$$J] of any $T: x, array[$$E,$$F,$$G,int,$$I,$$J] of any $T: y
) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), 1..card(index_set_4of6(x)) +
    card(index_set_4of6(y)), index_set_5of6(x), index_set_6of6(x), fs_joined_along(x, y, 4));
function array[$$E,$$F,$$G,int,$$I,$$J] of any $T: select_from_index_4(
    array[$$E,$$F,$$G,int,$$I,$$J] of any $T: x, set of int: S
) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), 1..card(S), index_set_5of6(x), index_set_6of6(x),
    fs_selected_along(x, S, 4));
function array[$$E,$$F,$$G,$$H,int,$$J] of any $T: concat_index_5(
    array[$$E,$$F,$$G,$$H,int,$$J] of any $T: x, array[$$E,$$F,$$G,$$H,int,$$J] of any $T: y
) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), 1..card(index_set_5of6(x)) +
    card(index_set_5of6(y)), index_set_6of6(x), fs_joined_along(x, y, 5));
function array[$$E,$$F,$$G,$$H,int,$$J] of any $T: select_from_index_5(
    array[$$E,$$F,$$G,$$H,int,$$J] of any $T: x, set of int: S
) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), 1..card(S), index_set_6of6(x),
    fs_selected_along(x, S, 5));
function array[$$E,$$F,$$G,$$H,$$I,int] of any $T: concat_index_6(
    array[$$E,$$F,$$G,$$H,$$I,int] of any $T: x, array[$$E,$$F,$$G,$$H,$$I,int] of any $T: y
) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x),
    1..card(index_set_6of6(x)) + card(index_set_6of6(y)), fs_joined_along(x, y, 6));
function array[$$E,$$F,$$G,$$H,$$I,int] of any $T: select_from_index_6(
    array[$$E,$$F,$$G,$$H,$$I,int] of any $T: x, set of int: S
) =
  array6d(index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x), 1..card(S),
    fs_selected_along(x, S, 6));

% The elements whose indices are in `sets`, under new index sets.
function array[$$E] of any $T: slice_1d(array[$X] of any $T: x, array[int] of set of int: sets, set of $$E: S1) =
  array1d(S1, fs_selected(x, array1d(sets)));
function array[$$E,$$F] of any $T: slice_2d(
    array[$X] of any $T: x, array[int] of set of int: sets, set of $$E: S1, set of $$F: S2
) =
  array2d(S1, S2, fs_selected(x, array1d(sets)));
function array[$$E,$$F,$$G] of any $T: slice_3d(
    array[$X] of any $T: x, array[int] of set of int: sets, set of $$E: S1, set of $$F: S2, set of $$G: S3
) =
  array3d(S1, S2, S3, fs_selected(x, array1d(sets)));
function array[$$E,$$F,$$G,$$H] of any $T: slice_4d(
    array[$X] of any $T: x, array[int] of set of int: sets, set of $$E: S1, set of $$F: S2, set of $$G: S3,
    set of $$H: S4
) =
  array4d(S1, S2, S3, S4, fs_selected(x, array1d(sets)));
function array[$$E,$$F,$$G,$$H,$$I] of any $T: slice_5d(
    array[$X] of any $T: x, array[int] of set of int: sets, set of $$E: S1, set of $$F: S2, set of $$G: S3,
    set of $$H: S4, set of $$I: S5
) =
  array5d(S1, S2, S3, S4, S5, fs_selected(x, array1d(sets)));
function array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: slice_6d(
    array[$X] of any $T: x, array[int] of set of int: sets, set of $$E: S1, set of $$F: S2, set of $$G: S3,
    set of $$H: S4, set of $$I: S5, set of $$J: S6
) =
  array6d(S1, S2, S3, S4, S5, S6, fs_selected(x, array1d(sets)));

% Each element of x goes to the indices that stand at its position in the other arrays.
function array[$$E] of any $T: arrayNd(array[int] of $$E: S1, array[int] of any $T: x) =
  if length(S1) = 1 then [array1d(S1)[1] + i - 1: array1d(x)[i] | i in 1..length(x)]
  else [S1[i]: x[i] | i in index_set(x)] endif;
function array[$$E,$$F] of any $T: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2, array[int] of any $T: x) =
  [(S1[i], S2[i]): x[i] | i in index_set(x)];
function array[$$E,$$F,$$G] of any $T: arrayNd(
    array[int] of $$E: S1, array[int] of $$F: S2, array[int] of $$G: S3, array[int] of any $T: x
) =
  [(S1[i], S2[i], S3[i]): x[i] | i in index_set(x)];
function array[$$E,$$F,$$G,$$H] of any $T: arrayNd(
    array[int] of $$E: S1, array[int] of $$F: S2, array[int] of $$G: S3, array[int] of $$H: S4,
    array[int] of any $T: x
) =
  [(S1[i], S2[i], S3[i], S4[i]): x[i] | i in index_set(x)];
function array[$$E,$$F,$$G,$$H,$$I] of any $T: arrayNd(
    array[int] of $$E: S1, array[int] of $$F: S2, array[int] of $$G: S3, array[int] of $$H: S4, array[int] of $$I: S5,
    array[int] of any $T: x
) =
  [(S1[i], S2[i], S3[i], S4[i], S5[i]): x[i] | i in index_set(x)];
function array[$$E,$$F,$$G,$$H,$$I,$$J] of any $T: arrayNd(
    array[int] of $$E: S1, array[int] of $$F: S2, array[int] of $$G: S3, array[int] of $$H: S4, array[int] of $$I: S5,
    array[int] of $$J: S6, array[int] of any $T: x
) =
  [(S1[i], S2[i], S3[i], S4[i], S5[i], S6[i]): x[i] | i in index_set(x)];

function array[$X] of tuple(any $A, any $B): zip(
    array[$X] of any $A: a, array[$X] of any $B: b
) =
  assert(index_sets_agree(a, b),
    "zip: the index sets must be equal",
    arrayXd(a, [(array1d(a)[i], array1d(b)[i]) | i in 1..length(a)]));
function tuple(array[$X] of any $A, array[$X] of any $B):
    unzip(array[$X] of tuple(any $A, any $B): x) =
  (x.1, x.2);

function array[$X] of tuple(any $A, any $B, any $C): zip(
    array[$X] of any $A: a, array[$X] of any $B: b, array[$X] of any $C: c
) =
  assert(index_sets_agree(a, b) /\ index_sets_agree(a, c),
    "zip: the index sets must be equal",
    arrayXd(a, [(array1d(a)[i], array1d(b)[i], array1d(c)[i]) | i in 1..length(a)]));
function tuple(array[$X] of any $A, array[$X] of any $B, array[$X] of any $C):
    unzip(array[$X] of tuple(any $A, any $B, any $C): x) =
  (x.1, x.2, x.3);

function array[$X] of tuple(any $A, any $B, any $C, any $D): zip(
    array[$X] of any $A: a, array[$X] of any $B: b, array[$X] of any $C: c,
    array[$X] of any $D: d
) =
  assert(index_sets_agree(a, b) /\ index_sets_agree(a, c) /\ index_sets_agree(a, d),
    "zip: the index sets must be equal",
    arrayXd(a, [(array1d(a)[i], array1d(b)[i], array1d(c)[i], array1d(d)[i]) | i in 1..length(a)]));
function tuple(array[$X] of any $A, array[$X] of any $B, array[$X] of any $C, array[$X] of any $D):
    unzip(array[$X] of tuple(any $A, any $B, any $C, any $D): x) =
  (x.1, x.2, x.3, x.4);

function array[$X] of tuple(any $A, any $B, any $C, any $D, any $E): zip(
    array[$X] of any $A: a, array[$X] of any $B: b, array[$X] of any $C: c,
    array[$X] of any $D: d, array[$X] of any $E: e
) =
  assert(index_sets_agree(a, b) /\ index_sets_agree(a, c) /\ index_sets_agree(a, d) /\ index_sets_agree(a, e),
    "zip: the index sets must be equal",
    arrayXd(a, [(array1d(a)[i], array1d(b)[i], array1d(c)[i], array1d(d)[i], array1d(e)[i]) | i in 1..length(a)]));
function tuple(
    array[$X] of any $A, array[$X] of any $B, array[$X] of any $C, array[$X] of any $D, array[$X] of any $E
):
    unzip(array[$X] of tuple(any $A, any $B, any $C, any $D, any $E): x) =
  (x.1, x.2, x.3, x.4, x.5);

function array[int] of set of int: fs_index_sets(array[int] of any $T: x) = [index_set(x)];
function array[int] of set of int: fs_index_sets(array[int,int] of any $T: x) = [index_set_1of2(x), index_set_2of2(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int] of any $T: x) =
  [index_set_1of3(x), index_set_2of3(x), index_set_3of3(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int,int] of any $T: x) =
  [index_set_1of4(x), index_set_2of4(x), index_set_3of4(x), index_set_4of4(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int,int,int] of any $T: x) =
  [index_set_1of5(x), index_set_2of5(x), index_set_3of5(x), index_set_4of5(x), index_set_5of5(x)];
function array[int] of set of int: fs_index_sets(array[int,int,int,int,int,int] of any $T: x) =
  [index_set_1of6(x), index_set_2of6(x), index_set_3of6(x), index_set_4of6(x), index_set_5of6(x), index_set_6of6(x)];

function array[int] of any $T: fs_joined_along(array[$X] of any $T: x, array[$X] of any $T: y, int: along) =
  let {
    array[int] of set of int: sets = fs_index_sets(x);
    int: blocks = product(d in 1..along - 1)(card(sets[d]));
    int: stride = product(d in along + 1..length(sets))(card(sets[d]));
    int: m = card(sets[along]) * stride;
    int: n = card(fs_index_sets(y)[along]) * stride;
  } in
  assert(forall(d in index_set(sets) where d != along)(sets[d] = fs_index_sets(y)[d]),
    "the arrays to join must have equal index sets in every other dimension",
    [if i <= m then array1d(x)[b * m + i] else array1d(y)[b * n + i - m] endif | b in 0..blocks - 1, i in 1..m + n]);

function array[int] of any $T: fs_selected_along(array[$X] of any $T: x, set of int: S, int: along) =
  fs_selected(x, [if d = along then S else fs_index_sets(x)[d] endif | d in index_set(fs_index_sets(x))]);
function array[int] of any $T: fs_selected(array[$X] of any $T: x, array[int] of set of int: chosen) =
  let {
    array[int] of set of int: sets = fs_index_sets(x);
    constraint length(chosen) = length(sets) /\ forall(d in index_set(sets))(chosen[d] subset sets[d]);
  } in [array1d(x)[offset + 1] | offset in fs_offsets(sets, chosen, length(sets))];
function array[int] of int: fs_offsets(array[int] of set of int: sets, array[int] of set of int: chosen, int: d) =
  if d = 0 then [0]
  else [outer * card(sets[d]) + i - min(sets[d]) | outer in fs_offsets(sets, chosen, d - 1), i in chosen[d]] endif;

% The least and the greatest member of each range in turn.
function array[int] of $$E: set_to_ranges(set of $$E: S);
function array[int] of float: set_to_ranges(set of float: S);
function array[int] of bool: set_to_ranges(set of bool: S) = if card(S) = 0 then [] else [min(S), max(S)] endif;
