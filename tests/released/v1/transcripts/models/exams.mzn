% A day for each exam. Two exams that share students are at least a day apart.
int: exams = 5;
array[1..exams] of var 1..4: day;
array[1..exams] of set of int: clashes = [{2, 3}, {3}, {}, {5}, {}];

predicate apart(var int: a, var int: b) = abs(a - b) > 1;

constraint forall(e in 1..exams, f in clashes[e])(apart(day[e], day[f]));
constraint forall(e in 1..exams where e mod 2 = 0)(day[e] > 1);
constraint day[5] <= 3;

solve satisfy;
