% 1 if x = v, else 0. For a variable with two adjacent values this costs no constraint.
function var int: fs_is(var int: x, int: v) =
  if not (v in dom(x)) then 0
  elseif dom(x) = v - 1..v then x - v + 1
  elseif dom(x) = v..v + 1 then v + 1 - x
  else bool2int(x = v) endif;

% How many elements of x equal v.
function var int: fs_count(array[int] of var int: x, var int: v) =
  if is_fixed(v) then sum(i in index_set(x))(fs_is(x[i], fix(v)))
  else sum(i in index_set(x))(bool2int(x[i] = v)) endif;
