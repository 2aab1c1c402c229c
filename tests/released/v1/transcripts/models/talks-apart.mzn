% The model of talks.mzn, saying directly that the slots differ.
include "all_different.mzn";
int: n = 12;
array[1..n] of var 1..n: slot;

constraint forall(t in 2..n)(slot[1] < slot[t]);
constraint all_different(slot);

solve satisfy;
