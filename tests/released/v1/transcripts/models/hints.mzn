% A solver's own annotation, in three places. One of them does not reach the FlatZinc.
annotation priority(int: level);

array[1..3] of var 1..9: x;

constraint forall(i in 1..2)((x[i] < x[i+1]) :: priority(i));
constraint (x[1] + 4 <= x[2] \/ x[2] + 4 <= x[3]) :: priority(5);
constraint x[1] :: priority(9) != x[3];

solve satisfy;
