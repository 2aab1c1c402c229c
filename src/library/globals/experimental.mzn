% Several objectives, the most important first. Solvers that do not know these annotations ignore them.
annotation goal_hierarchy(array[int] of ann: goals);
annotation sat_goal(var bool: b);
annotation int_min_goal(var int: x);
annotation min_goal(var int: x) = int_min_goal(x);
annotation int_max_goal(var int: x);
annotation max_goal(var int: x) = int_max_goal(x);
annotation float_min_goal(var float: x);
annotation min_goal(var float: x) = float_min_goal(x);
annotation float_max_goal(var float: x);
annotation max_goal(var float: x) = float_max_goal(x);
