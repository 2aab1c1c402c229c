% What a tool that looks for unlike solutions reads. Solvers ignore these annotations.
annotation diversity_incremental(int: k, float: gap);
annotation diversity_aggregator(string: method);
annotation diversity_combinator(string: method);
annotation diverse_pairwise(array[$X] of var int: xs, string: distance_metric);
annotation diverse_pairwise(array[$X] of var float: xs, string: distance_metric);
annotation diverse_pairwise(array[$X] of var int: xs, string: distance_metric, int: min_dist, int: max_dist, int: weight);
annotation diverse_pairwise(
    array[$X] of var float: xs, string: distance_metric, float: min_dist, float: max_dist, float: weight
);

% At how many indices the arrays differ.
function var int: hamming_distance(array[$X] of any $T: xs, array[$X] of any $T: ys) =
  count(pair in zip(xs, ys))(pair.1 != pair.2);

% By how much they differ in all.
function var int: manhattan_distance(array[$X] of var int: xs, array[$X] of var int: ys) =
  sum(pair in zip(xs, ys))(abs(pair.1 - pair.2));
function var float: manhattan_distance(array[$X] of var float: xs, array[$X] of var float: ys) =
  sum(pair in zip(xs, ys))(abs(pair.1 - pair.2));
