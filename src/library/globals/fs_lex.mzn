include "fs_in_order.mzn";

% x comes before y, or they agree on their common length and `tie` holds. Both start at 1.
% Positions are read in blocks, as the digits of a number, so a block is one linear inequality.
% Its weights stay below 5000, which keeps the inequality exact for a floating-point solver.
predicate fs_lex(array[int] of var int: x, array[int] of var int: y, bool: tie) =
  let {
    int: n = min(length(x), length(y));
    int: base =
      if n > 0 /\ forall(i in 1..n)(has_bounds(x[i]) /\ has_bounds(y[i]))
      then if forall(i in 1..n)(-10000 < min(lb(x[i]), lb(y[i])) /\ max(ub(x[i]), ub(y[i])) < 10000)
        then max(i in 1..n)(max([1, ub(x[i]) - lb(y[i]), ub(y[i]) - lb(x[i])])) + 1 else 5000 endif
      else 5000 endif;
    int: width = fs_lex_width(base, base);
    array[int] of var int: lead = [
      sum(i in k * width + 1..min(n, (k + 1) * width))(
        pow(base, min(n, (k + 1) * width) - i) * (x[i] - y[i]))
      | k in 0..(n + width - 1) div width - 1];
  } in
  if n = 0 then tie
  elseif length(lead) = 1 then lead[1] < bool2int(tie)
  else fs_in_order(lead[1], 0, fs_lex_rest(lead, tie)[2]) endif;

function int: fs_lex_width(int: base, int: weight) =
  if weight >= 5000 then 1 else 1 + fs_lex_width(base, weight * base) endif;

% For each block after the first, whether the blocks from there on are in order.
function array[int] of var bool: fs_lex_rest(
    array[int] of var int: lead, bool: tie
) :: promise_total =
  let {
    int: m = length(lead);
    array[2..m] of var bool: ok;
    constraint ok[m] <-> lead[m] < bool2int(tie);
    constraint forall(k in 2..m - 1)(ok[k] <-> fs_in_order(lead[k], 0, ok[k + 1]));
  } in ok;

% The same order for any type, from the outcome of <= and < at each position.
predicate fs_lex_compared(array[int] of var bool: le, array[int] of var bool: lt, bool: tie) =
  fs_lex_suffixes(le, lt, tie)[1];

function array[int] of var bool: fs_lex_suffixes(
    array[int] of var bool: le, array[int] of var bool: lt, bool: tie
) :: promise_total =
  let {
    array[1..length(le) + 1] of var bool: ok;
    constraint ok[length(le) + 1] = tie;
    constraint forall(i in index_set(le))(ok[i] <-> le[i] /\ (lt[i] \/ ok[i + 1]));
  } in ok;
