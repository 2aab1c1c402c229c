var set of 1..3: s;
var 1..3: x;
var 0..3: y;
constraint x in s \/ s subset {1};
constraint card(s diff {2}) = y;
solve satisfy;
