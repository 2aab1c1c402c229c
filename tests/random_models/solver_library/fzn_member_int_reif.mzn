% A reified form with a body, over the built-in decomposition.
predicate fzn_member_int_reif(array[int] of var int: xs, var int: value, var bool: holds) =
  holds <-> sum(x in xs)(x = value) > 0;
