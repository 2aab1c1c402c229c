% Element i is the union of x[1..i]. x starts at 1 and is not empty.
function array[int] of var set of int: fs_running_union(
    array[int] of var set of int: x
) :: promise_total =
  let {
    array[index_set(x)] of var set of ub_array(x): seen;
    constraint seen[1] = x[1];
    constraint forall(i in 2..length(x))(seen[i] = seen[i - 1] union x[i]);
  } in seen;
