var 0..6: x;
var 0..1: y;
var 0.0..1.0 union 2.0..2.5: half;
constraint half = 0.5 * x;
constraint y = 1 <-> half in 0.75..2.25;
solve satisfy;
