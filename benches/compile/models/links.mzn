% Each call asks for the bounds of a variable that only the call before it bounds.
int: n;
array[0..n] of var int: level;
function var int: at_least(var int: old) = let { var lb(old)..ub(old) + 1: new; constraint new >= old } in new;
constraint level[0] in 0..5 /\ forall(i in 1..n)(level[i] = at_least(level[i - 1]));
solve satisfy;
