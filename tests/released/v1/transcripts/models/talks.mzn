% A slot for each talk, with no two talks at once and the keynote first.
int: n = 12;
array[1..n] of var 1..n: slot;

constraint forall(t in 2..n)(slot[1] < slot[t]);
constraint forall(a, b in 1..n where a != b, s in 1..n)(
    slot[a] = s -> slot[b] != s
);

solve satisfy;
