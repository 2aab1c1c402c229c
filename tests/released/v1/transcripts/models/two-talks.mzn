% Two talks share a room, so one ends before the other starts.
var 0..10: first;
var 0..10: second;
constraint first + 3 <= second \/ second + 5 <= first;
solve minimize 2 * first + second;
