% Who works each night. Nobody works two nights running.
int: nights = 4;
array[1..nights] of var 1..3: nurse;

constraint nurse[1] = 2;
constraint forall(n in 1..nights)(
    nurse[n] != nurse[n+1]
);

solve satisfy;
