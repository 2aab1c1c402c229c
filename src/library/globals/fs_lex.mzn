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
  } in
  if n = 0 then tie
  elseif n <= width then fs_lex_block(x, y, 1..n, base, tie)
  else fs_lex_block(x, y, 1..width, base, fs_lex_rest(x, y, base, width, tie)[2]) endif;

function int: fs_lex_width(int: base, int: weight) =
  if weight >= 5000 then 1 else 1 + fs_lex_width(base, weight * base) endif;

% x comes before y in these positions, or agrees with it there and `tie` holds. The sum gets no
% variable: a learning solver would keep a literal for each of its many values.
predicate fs_lex_block(
    array[int] of var int: x, array[int] of var int: y, set of int: block, int: base, var bool: tie
) =
  if card(block) = 1 then fs_in_order(x[min(block)], y[min(block)], tie)
  else sum(i in block)(pow(base, max(block) - i) * (x[i] - y[i])) < bool2int(tie) endif;

% For each block after the first, whether the blocks from there on are in order.
function array[int] of var bool: fs_lex_rest(
    array[int] of var int: x, array[int] of var int: y, int: base, int: width, bool: tie
) :: promise_total =
  let {
    int: n = min(length(x), length(y));
    int: m = (n + width - 1) div width;
    array[2..m] of var bool: ok;
    constraint forall(k in 2..m)(
      ok[k] <-> fs_lex_block(x, y, (k - 1) * width + 1..min(n, k * width), base,
        if k = m then tie else ok[k + 1] endif)
    );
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
