var 0..5: x;
var 0..5: y;
constraint (x - y) * (y - x) >= y - x;
