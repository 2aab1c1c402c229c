% a with its columns in reverse order.
function array[int, int] of var bool: fs_mirror(array[int, int] of var bool: a) =
  let { set of int: R = index_set_1of2(a); set of int: C = index_set_2of2(a) } in
  array2d(R, C, [a[i, min(C) + max(C) - j] | i in R, j in C]);
function array[int, int] of var int: fs_mirror(array[int, int] of var int: a) =
  let { set of int: R = index_set_1of2(a); set of int: C = index_set_2of2(a) } in
  array2d(R, C, [a[i, min(C) + max(C) - j] | i in R, j in C]);

function array[int, int] of var int: fs_transpose(array[int, int] of var int: a) =
  let { set of int: R = index_set_1of2(a); set of int: C = index_set_2of2(a) } in
  array2d(C, R, [a[i, j] | j in C, i in R]);
