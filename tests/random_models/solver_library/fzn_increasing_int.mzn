% Native at the root and in a positive context.
predicate fzn_increasing_int(array[int] of var int: xs);
