% Three guests take a seat each at lunch, and at dinner unless it is a buffet.
include "all_different.mzn";
array[1..3] of var 1..3: lunch;
array[1..3] of var 1..3: dinner;
var bool: buffet;

constraint all_different(lunch);
constraint buffet \/ all_different(dinner);
constraint abs(lunch[1] - dinner[1]) >= 1;
solve satisfy;
