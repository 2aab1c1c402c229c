% What turns quadratic unless the compiler keeps what it has worked out.
int: n;
array[1..n] of int: weight = [i * i mod 97 | i in 1..n];
array[1..n] of var 0..3: x;
array[1..n] of var 1..n: next;

% Each access asks for the shape of a function's result.
function array[int] of var int: running_max(array[int] of var int: a) =
  let {
    array[index_set(a)] of var min(i in index_set(a))(lb(a[i]))..ub_array(a): top;
    constraint top[1] = a[1] /\ forall(i in 2..length(a))(top[i] = max(top[i - 1], a[i]));
  } in top;
constraint let { array[int] of var int: top = running_max(x) } in forall(i in 2..n)(top[i] <= top[i - 1] + 1);

% The bounds run against the order of the constraints.
array[1..n] of var int: rest;
constraint forall(i in 2..n)(rest[i - 1] = rest[i] + x[i]) /\ rest[n] = 0;

% Each iteration asks for the same sum, and for the bounds of the same array.
constraint forall(i in 1..n)(x[i] = 0 \/ weight[next[next[i]]] >= sum(weight) div n);
solve satisfy;
