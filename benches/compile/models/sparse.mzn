% Most turns of these loops add nothing.
int: n;
array[1..n, 1..n] of int: cover = array2d(1..n, 1..n, [bool2int(i * j mod 101 = 1) | i, j in 1..n]);
array[1..n] of var 1..9: x;
constraint forall(i in 1..n)(sum(j in 1..n)(cover[i, j] * x[j]) <= 40);
constraint forall(i, j in 1..n)(i < j /\ cover[i, j] = 1 -> x[i] != x[j]);
solve satisfy;
