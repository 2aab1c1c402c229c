% A solver's library may replace this to learn which variables differ. It constrains nothing.
predicate analyse_all_different(array[$X] of var opt int: x) = true;
