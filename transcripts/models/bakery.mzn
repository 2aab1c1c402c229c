% Four trays go through one oven in turn. They are known to fit before closing.
int: slot = 15;  % minutes
int: closing = 11;  % slots
array[1..4] of int: minutes = [35, 45, 20, 40];
function int: slots(int: time) = (time + slot) div slot;

array[1..4] of var 0..closing: start;
constraint forall(i in 1..3)(start[i] + slots(minutes[i]) <= start[i + 1]);
constraint start[4] + slots(minutes[4]) <= closing;
