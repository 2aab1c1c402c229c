include "fs_permutation.mzn";

% Each index stands after those that must precede it. This needs no float element constraint.
predicate fzn_arg_sort_float(array[int] of var float: xs, array[int] of var int: p) =
  fs_also_different(p) /\
  forall(i in index_set(xs))(
    p[1 + sum(j in index_set(xs) where j != i)(
      bool2int(if j < i then xs[j] <= xs[i] else xs[j] < xs[i] endif))] = i
  );
