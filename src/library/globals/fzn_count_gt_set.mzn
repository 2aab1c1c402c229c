predicate fzn_count_gt_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
  n > sum(i in index_set(xs))(bool2int(xs[i] = value));
