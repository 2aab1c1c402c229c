var opt 1..3: o;
var 0..3: x;
var 0..3: y;
constraint x = o default 0;
constraint absent(o) \/ deopt(o) < y;
constraint if y > 2 then 6 div x > 2 else true endif;
solve satisfy;
