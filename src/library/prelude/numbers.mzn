% Arithmetic, logic over arrays, and coercions.

function var bool: forall(array[$X] of var bool: x);
function var bool: exists(array[$X] of var bool: x);
function var int: count(array[$X] of var bool: xs) = sum(xs);
predicate xorall(array[$X] of var bool: x) = sum(x) mod 2 = 1;
predicate iffall(array[$X] of var bool: x) = sum(x) mod 2 = 0;
predicate clause(array[$X] of var bool: x, array[$Y] of var bool: y) = exists(x) \/ exists(b in y)(not b);
function var bool: bool_not(var bool: b) = not b;

function var int: bool2int(var bool: x);
function array[$X] of var int: bool2int(array[$X] of var bool: x);
function set of int: bool2int(set of bool: b);
function var float: int2float(var int: x);
function array[$X] of var float: int2float(array[$X] of var int: x);
function set of float: int2float(set of int: x);
function var float: bool2float(var bool: x) = x;
function array[$X] of var float: bool2float(array[$X] of var bool: x) = x;
function int: ceil(float: x);
function int: floor(float: x);
function int: round(float: x);
function var int: floor(var float: x) :: promise_total =
  let { var fs_whole_bounds(x): n; constraint n <= x /\ x < n + 1 } in n;
function var int: ceil(var float: x) = -floor(-x);
function var int: round(var float: x) = if x >= 0.0 then floor(x + 0.5) else ceil(x - 0.5) endif;
function set of int: fs_whole_bounds(var float: x) =
  if has_bounds(x) then floor(lb(x))..floor(ub(x)) else -infinity..infinity endif;

function var int: sum(array[$X] of var int: x);
function var float: sum(array[$X] of var float: x);
function var int: product(array[$X] of var int: x);
function var float: product(array[$X] of var float: x);
function var int: abs(var int: x);
function var float: abs(var float: x);

function $T: min($T: x, $T: y);
function var $$E: min(var $$E: x, var $$E: y);
function var float: min(var float: x, var float: y);
function $T: min(array[$X] of $T: x);
function var $$E: min(array[$X] of var $$E: x);
function var float: min(array[$X] of var float: x);
function $T: min(set of $T: x);
function var $$E: min(var set of $$E: s) =
  let { set of $$E: candidates = ub(s) } in fs_least_where(set2array(candidates), [v in s | v in candidates]);

function $T: max($T: x, $T: y);
function var $$E: max(var $$E: x, var $$E: y);
function var float: max(var float: x, var float: y);
function $T: max(array[$X] of $T: x);
function var $$E: max(array[$X] of var $$E: x);
function var float: max(array[$X] of var float: x);
function $T: max(set of $T: x);
function var $$E: max(var set of $$E: s) =
  let { set of $$E: candidates = ub(s) } in fs_greatest_where(set2array(candidates), [v in s | v in candidates]);

function int: pow(int: x, int: y);
function float: pow(float: x, float: y);
function var int: pow(var int: x, int: y) =
  if y < 0 then 1 div pow(x, -y)
  elseif y = 0 then 1
  elseif y = 1 then x
  elseif fs_solver_has("int_pow_fixed") then fs_solvers_power(x, y)
  else let { var int: half = pow(x, y div 2) } in if y mod 2 = 0 then half * half else half * half * x endif
  endif;
function var int: fs_solvers_power(var int: x, int: y) :: promise_total =
  let { var fs_power_range(x, y): z; constraint int_pow_fixed(x, y, z) } in z;
% No bounds are better than those that a solver with 32-bit integers refuses.
function set of int: fs_power_range(var int: x, int: y) =
  if not has_bounds(x) then -infinity..infinity
  elseif y * log2(max([1, ub(x), -lb(x)])) >= 31 then -infinity..infinity
  else
    let { array[int] of int: ends = [pow(v, y) | v in [lb(x), ub(x), max(lb(x), min(0, ub(x)))]] } in
    min(ends)..max(ends)
  endif;
function var int: pow(var int: x, var int: y) =
  if is_fixed(y) then pow(x, fix(y))
  else assert(has_bounds(y), "pow: an exponent that is a decision needs bounds", fs_power(x, y)) endif;
function var float: pow(var float: x, float: y) =
  if y != floor(y) then if y = 0.5 then sqrt(x) else exp(y * ln(x)) endif
  elseif y < 0.0 then 1.0 / pow(x, -y)
  elseif y = 0.0 then 1.0
  elseif y = 1.0 then x
  else
    let { var float: half = pow(x, floor(y / 2.0)) } in if floor(y) mod 2 = 0 then half * half else half * half * x endif
  endif;
function var float: pow(var float: x, var float: y) = if is_fixed(y) then pow(x, fix(y)) else exp(y * ln(x)) endif;

% Picks from the powers of the base. A negative exponent leaves only 1 and -1 standing, and 0 undefined.
function var int: fs_power(var int: x, var int: y) =
  let {
    int: most = max(ub(y), 1);
    array[int] of var int: powers = array1d(0..most, [pow(x, k) | k in 0..most]);
  } in
  if lb(y) >= 0 then powers[y]
  else let { constraint y >= 0 \/ x != 0 } in
    if y >= 0 then powers[max(y, 0)] elseif abs(x) != 1 then 0 else powers[abs(y) mod 2] endif
  endif;

function var float: sqrt(var float: x);
function var float: exp(var float: x);
function var float: ln(var float: x);
function var float: log10(var float: x);
function var float: log2(var float: x);
function var float: sin(var float: x);
function var float: cos(var float: x);
function var float: tan(var float: x);
function var float: asin(var float: x);
function var float: acos(var float: x);
function var float: atan(var float: x);
function float: sinh(float: x);
function float: cosh(float: x);
function float: tanh(float: x);
function float: asinh(float: x);
function float: acosh(float: x);
function float: atanh(float: x);
function float: log(float: x, float: y);
function var float: log(var float: x, var float: y) = ln(y) / ln(x);
function var float: sinh(var float: x) = (exp(x) - exp(-x)) / 2.0;
function var float: cosh(var float: x) = (exp(x) + exp(-x)) / 2.0;
function var float: tanh(var float: x) = 1.0 - 2.0 / (exp(2.0 * x) + 1.0);
function var float: asinh(var float: x) = ln(x + sqrt(x * x + 1.0));
function var float: acosh(var float: x) = ln(x + sqrt(x * x - 1.0));
function var float: atanh(var float: x) = ln((1.0 + x) / (1.0 - x)) / 2.0;
