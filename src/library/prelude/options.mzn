% Option types. `fs_value` is the operator that gives an optional value, or zero if it is absent.

function var bool: occurs(any $T: x);
function var $T: fs_value(var opt $T: x);
predicate absent(any $T: x) = not occurs(x);
function $T: deopt(opt $T: x) = let { constraint occurs(x) } in fs_value(x);
function var $T: deopt(var opt $T: x) = fs_value(x);
function array[$X] of $T: deopt(array[$X] of opt $T: x) = arrayXd(x, [deopt(v) | v in x]);
function array[$X] of var $T: deopt(array[$X] of var opt $T: x) = arrayXd(x, [fs_value(v) | v in x]);

predicate '='(var opt $T: x, var opt $T: y) = (occurs(x) <-> occurs(y)) /\ fs_value(x) = fs_value(y);
predicate '!='(var opt $T: x, var opt $T: y) = (occurs(x) xor occurs(y)) \/ fs_value(x) != fs_value(y);

% These hold if an operand is absent.
predicate '<'(var opt $T: x, var opt $T: y) = not occurs(x) \/ not occurs(y) \/ fs_value(x) < fs_value(y);
predicate '<='(var opt $T: x, var opt $T: y) = not occurs(x) \/ not occurs(y) \/ fs_value(x) <= fs_value(y);
predicate '>'(var opt $T: x, var opt $T: y) = not occurs(x) \/ not occurs(y) \/ fs_value(x) > fs_value(y);
predicate '>='(var opt $T: x, var opt $T: y) = not occurs(x) \/ not occurs(y) \/ fs_value(x) >= fs_value(y);
predicate '~='(var opt $T: x, var opt $T: y) = not occurs(x) \/ not occurs(y) \/ fs_value(x) = fs_value(y);
predicate '~!='(var opt $T: x, var opt $T: y) = not occurs(x) \/ not occurs(y) \/ fs_value(x) != fs_value(y);
predicate 'xor'(var opt bool: x, var opt bool: y) = x ~!= y;
predicate '<->'(var opt bool: x, var opt bool: y) = x ~= y;
predicate '->'(var opt bool: x, var opt bool: y) = not occurs(x) \/ not occurs(y) \/ (fs_value(x) -> fs_value(y));
predicate '<-'(var opt bool: x, var opt bool: y) = y -> x;
predicate xorall(array[$X] of var opt bool: x) = exists(b in x)(not occurs(b)) \/ xorall(deopt(x));
predicate iffall(array[$X] of var opt bool: x) = exists(b in x)(not occurs(b)) \/ iffall(deopt(x));
predicate clause(array[$X] of var opt bool: x, array[$Y] of var opt bool: y) =
  exists(b in x)(not occurs(b) \/ fs_value(b)) \/ exists(b in y)(not fs_value(b));

predicate 'in'(var opt int: x, var set of int: s) = occurs(x) /\ fs_value(x) in s;
predicate 'in'(var opt float: x, set of float: s) = occurs(x) /\ fs_value(x) in s;

% An absent operand counts as the one that changes nothing.
predicate '/\'(var opt bool: x, var opt bool: y) = (x default true) /\ (y default true);
predicate '\/'(var opt bool: x, var opt bool: y) = fs_value(x) \/ fs_value(y);
function var int: '+'(var opt int: x, var opt int: y) = fs_value(x) + fs_value(y);
function var int: '*'(var opt int: x, var opt int: y) = (x default 1) * (y default 1);
function var float: '+'(var opt float: x, var opt float: y) = fs_value(x) + fs_value(y);
function var float: '*'(var opt float: x, var opt float: y) = (x default 1.0) * (y default 1.0);
function var int: '-'(var int: x, var opt int: y) = x - fs_value(y);
function var int: 'div'(var int: x, var opt int: y) = x div (y default 1);
function var float: '-'(var float: x, var opt float: y) = x - fs_value(y);
function var float: '/'(var float: x, var opt float: y) = x / (y default 1.0);

% These are absent if the first operand is.
function var opt bool: 'not'(var opt bool: x) = if occurs(x) then not fs_value(x) else <> endif;
function var opt int: '-'(var opt int: x) = if occurs(x) then -fs_value(x) else <> endif;
function var opt int: abs(var opt int: x) = if occurs(x) then abs(fs_value(x)) else <> endif;
function var opt int: '-'(var opt int: x, var opt int: y) =
  if occurs(x) then fs_value(x) - fs_value(y) else <> endif;
function var opt int: 'div'(var opt int: x, var opt int: y) =
  if occurs(x) then fs_value(x) div (y default 1) else <> endif;
function var opt float: '-'(var opt float: x) = if occurs(x) then -fs_value(x) else <> endif;
function var opt float: abs(var opt float: x) = if occurs(x) then abs(fs_value(x)) else <> endif;
function var opt float: '-'(var opt float: x, var opt float: y) =
  if occurs(x) then fs_value(x) - fs_value(y) else <> endif;
function var opt float: '/'(var opt float: x, var opt float: y) =
  if occurs(x) then fs_value(x) / (y default 1.0) else <> endif;
function var opt int: bool2int(var opt bool: x);
function array[$X] of var opt int: bool2int(array[$X] of var opt bool: x);
function var opt float: int2float(var opt int: x);
function array[$X] of var opt float: int2float(array[$X] of var opt int: x);
function var opt float: bool2float(var opt bool: x) = x;

% These are absent if either operand is.
function var opt int: '~+'(var opt int: x, var opt int: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) + fs_value(y) else <> endif;
function var opt int: '~-'(var opt int: x, var opt int: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) - fs_value(y) else <> endif;
function var opt int: '~*'(var opt int: x, var opt int: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) * fs_value(y) else <> endif;
function var opt int: '~div'(var opt int: x, var opt int: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) div fs_value(y) else <> endif;
function var opt int: 'mod'(var opt int: x, var opt int: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) mod fs_value(y) else <> endif;
function var opt float: '~+'(var opt float: x, var opt float: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) + fs_value(y) else <> endif;
function var opt float: '~-'(var opt float: x, var opt float: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) - fs_value(y) else <> endif;
function var opt float: '~*'(var opt float: x, var opt float: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) * fs_value(y) else <> endif;
function var opt float: '~/'(var opt float: x, var opt float: y) =
  if occurs(x) /\ occurs(y) then fs_value(x) / fs_value(y) else <> endif;

% These pass over absent elements.
predicate forall(array[$X] of var opt bool: x) = forall(b in x)(not occurs(b) \/ fs_value(b));
predicate exists(array[$X] of var opt bool: x) = exists(b in x)(fs_value(b));
function var int: count(array[$X] of var opt bool: xs) = count(b in xs)(fs_value(b));
function var set of $$E: array2set(array[$X] of var opt $$E: x) = {fs_value(v) | v in x where occurs(v)};
function set of $$E: array2set(array[$X] of opt $$E: x) = {fs_value(v) | v in x where occurs(v)};
function var int: sum(array[$X] of var opt int: x) = sum(v in x)(fs_value(v));
function var int: product(array[$X] of var opt int: x) = product(v in x)(v default 1);
function var float: sum(array[$X] of var opt float: x) = sum(v in x)(fs_value(v));
function var float: product(array[$X] of var opt float: x) = product(v in x)(v default 1.0);
function $T: min(array[$X] of opt $T: x) = min([fs_value(v) | v in x where occurs(v)]);
function var $$E: min(array[$X] of var opt $$E: x) = min(v in x where occurs(v))(fs_value(v));
function var opt $$E: min_weak(array[$X] of var opt $$E: x) =
  if exists(v in x)(occurs(v)) then min(x) else <> endif;
function var opt $$E: min(var opt $$E: x, var opt $$E: y) = min_weak([x, y]);
function var float: min(array[$X] of var opt float: x) = min(v in x where occurs(v))(fs_value(v));
function var opt float: min_weak(array[$X] of var opt float: x) =
  if exists(v in x)(occurs(v)) then min(x) else <> endif;
function var opt float: min(var opt float: x, var opt float: y) = min_weak([x, y]);
function $T: max(array[$X] of opt $T: x) = max([fs_value(v) | v in x where occurs(v)]);
function var $$E: max(array[$X] of var opt $$E: x) = max(v in x where occurs(v))(fs_value(v));
function var opt $$E: max_weak(array[$X] of var opt $$E: x) =
  if exists(v in x)(occurs(v)) then max(x) else <> endif;
function var opt $$E: max(var opt $$E: x, var opt $$E: y) = max_weak([x, y]);
function var float: max(array[$X] of var opt float: x) = max(v in x where occurs(v))(fs_value(v));
function var opt float: max_weak(array[$X] of var opt float: x) =
  if exists(v in x)(occurs(v)) then max(x) else <> endif;
function var opt float: max(var opt float: x, var opt float: y) = max_weak([x, y]);

function var opt $T: element(var opt int: i, array[int] of var opt $T: x) = x[i];
function var opt $T: element(var opt int: i, var opt int: j, array[int,int] of var opt $T: x) = x[i, j];

function var int: fs_objective(var opt int: x, bool: is_maximised) =
  assert(has_bounds(x), "an optional objective needs bounds",
    x default if is_maximised then lb(x) - 1 else ub(x) + 1 endif);
function var float: fs_objective(var opt float: x, bool: is_maximised) =
  assert(has_bounds(x), "an optional objective needs bounds",
    x default if is_maximised then lb(x) - 1 else ub(x) + 1 endif);

% Search decides the values first, and then which of the zeros are absent.
annotation int_search(array[int] of var opt int: x, ann: select, ann: choice, ann: explore = complete) =
  seq_search([int_search(deopt(x), select, choice, explore), fs_occurrence_search(x)]);
annotation bool_search(array[int] of var opt bool: x, ann: select, ann: choice, ann: explore = complete) =
  seq_search([bool_search(deopt(x), select, choice, explore), fs_occurrence_search(x)]);
annotation float_search(
    array[int] of var opt float: x, float: prec, ann: select, ann: choice, ann: explore = complete
) =
  seq_search([float_search(deopt(x), prec, select, choice, explore), fs_occurrence_search(x)]);
function ann: fs_occurrence_search(array[int] of any $T: x) =
  bool_search([occurs(v) | v in x], input_order, indomain_min, complete);
annotation warm_start(array[int] of var opt bool: x, array[int] of opt bool: v) =
  warm_start([deopt(x[i]) | i in index_set(x) where occurs(v[i])], [deopt(e) | e in v where occurs(e)]);
annotation warm_start(array[int] of var opt int: x, array[int] of opt int: v) =
  warm_start([deopt(x[i]) | i in index_set(x) where occurs(v[i])], [deopt(e) | e in v where occurs(e)]);
annotation warm_start(array[int] of var opt float: x, array[int] of opt float: v) =
  warm_start([deopt(x[i]) | i in index_set(x) where occurs(v[i])], [deopt(e) | e in v where occurs(e)]);
