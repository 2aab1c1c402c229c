% Three runners take three places, and the first runner does not win.
include "all_different.mzn";
array[1..3] of var 1..3: place;

constraint all_different(place);
constraint place[1] > 1;

solve satisfy;
