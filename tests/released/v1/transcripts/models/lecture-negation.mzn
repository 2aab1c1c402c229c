function var int: root(var int: square) :: promise_total =
  let { var 0..9: side; constraint side * side = square } in side;

array[1..2] of var 0..81: a;
constraint not (8 >= sum(i in 1..2)(root(a[i])));
