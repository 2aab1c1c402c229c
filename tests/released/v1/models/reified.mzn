var 0..4: x;
var 0..4: y;
var bool: b;
predicate near(var int: p, var int: q) = let { var int: gap = abs(p - q) } in gap <= 1;
constraint b <-> x * y > 3;
constraint x in {0, 3} \/ near(x, y);
constraint forall(i in 1..2)(x = i -> y != i);
constraint not (y in 3..4) \/ b;
solve satisfy;
