predicate fzn_set_member(var set of int: xs, var int: value) = value in xs;
