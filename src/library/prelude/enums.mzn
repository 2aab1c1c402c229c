% Enums. Any set of integers can stand where one does.

function var $$E: to_enum(set of $$E: X, var int: x) = let { constraint x in X } in x;
function var opt $$E: to_enum(set of $$E: X, var opt int: x) = if occurs(x) then to_enum(X, fs_value(x)) else <> endif;
function var set of $$E: to_enum(set of $$E: X, var set of int: x) = let { constraint x subset X } in x;
function array[$X] of var $$E: to_enum(set of $$E: X, array[$X] of var int: x) = arrayXd(x, [to_enum(X, v) | v in x]);
function array[$X] of var opt $$E: to_enum(set of $$E: X, array[$X] of var opt int: x) =
  arrayXd(x, [to_enum(X, v) | v in x]);
function array[$X] of var set of $$E: to_enum(set of $$E: X, array[$X] of var set of int: x) =
  arrayXd(x, [to_enum(X, v) | v in x]);

function var int: enum2int(var int: x) = x;
function var opt int: enum2int(var opt int: x) = x;
function var set of int: enum2int(var set of int: x) = x;
function array[$X] of var int: enum2int(array[$X] of var int: x) = x;
function array[$X] of var opt int: enum2int(array[$X] of var opt int: x) = x;
function array[$X] of var set of int: enum2int(array[$X] of var set of int: x) = x;
function array[int] of any $T: index2int(array[int] of any $T: x) = x;
function array[int,int] of any $T: index2int(array[int,int] of any $T: x) = x;
function array[int,int,int] of any $T: index2int(array[int,int,int] of any $T: x) = x;
function array[int,int,int,int] of any $T: index2int(array[int,int,int,int] of any $T: x) = x;
function array[int,int,int,int,int] of any $T: index2int(array[int,int,int,int,int] of any $T: x) = x;
function array[int,int,int,int,int,int] of any $T: index2int(array[int,int,int,int,int,int] of any $T: x) = x;

function var $$E: enum_next(set of $$E: e, var $$E: x) = to_enum(e, x + 1);
function var $$E: enum_prev(set of $$E: e, var $$E: x) = to_enum(e, x - 1);
function var opt $$E: enum_next(set of $$E: e, var opt $$E: x) = to_enum(e, x ~+ 1);
function var opt $$E: enum_prev(set of $$E: e, var opt $$E: x) = to_enum(e, x ~- 1);

% A constructor has a member of E for each integer of S, and `before` members come before those.
function var $$E: fs_construct(set of $$E: E, int: before, set of int: S, var int: x) =
  let { constraint x in S } in
  before + if card(S) = max(S) - min(S) + 1 then x - min(S) + 1 else sum(v in S)(v <= x) endif;
function var opt $$E: fs_construct(set of $$E: E, int: before, set of int: S, var opt int: x) =
  if occurs(x) then fs_construct(E, before, S, fs_value(x)) else <> endif;
function var set of $$E: fs_construct(set of $$E: E, int: before, set of int: S, var set of int: x) =
  {fs_construct(E, before, S, v) | v in x};
function set of $$E: fs_construct(set of $$E: E, int: before, set of int: S, set of int: x) =
  {fs_construct(E, before, S, v) | v in x};

function var $$E: fs_deconstruct(int: before, set of $$E: S, var int: x) =
  if card(S) = max(S) - min(S) + 1 then to_enum(S, x - before + min(S) - 1) else set2array(S)[x - before] endif;
function var opt $$E: fs_deconstruct(int: before, set of $$E: S, var opt int: x) =
  if occurs(x) then fs_deconstruct(before, S, fs_value(x)) else <> endif;
function var set of $$E: fs_deconstruct(int: before, set of $$E: S, var set of int: x) =
  {fs_deconstruct(before, S, v) | v in x};
function set of $$E: fs_deconstruct(int: before, set of $$E: S, set of int: x) =
  {fs_deconstruct(before, S, v) | v in x};
function array[$X] of var $$E: fs_construct(set of $$E: E, int: before, set of int: S, array[$X] of var int: x) =
  arrayXd(x, [fs_construct(E, before, S, v) | v in x]);
function array[$X] of var $$E: fs_deconstruct(int: before, set of $$E: S, array[$X] of var int: x) =
  arrayXd(x, [fs_deconstruct(before, S, v) | v in x]);
function array[$X] of var opt $$E: fs_construct(
    set of $$E: E, int: before, set of int: S, array[$X] of var opt int: x
) =
  arrayXd(x, [fs_construct(E, before, S, v) | v in x]);
function array[$X] of var opt $$E: fs_deconstruct(int: before, set of $$E: S, array[$X] of var opt int: x) =
  arrayXd(x, [fs_deconstruct(before, S, v) | v in x]);
function array[$X] of var set of $$E: fs_construct(
    set of $$E: E, int: before, set of int: S, array[$X] of var set of int: x
) =
  arrayXd(x, [fs_construct(E, before, S, v) | v in x]);
function array[$X] of var set of $$E: fs_deconstruct(int: before, set of $$E: S, array[$X] of var set of int: x) =
  arrayXd(x, [fs_deconstruct(before, S, v) | v in x]);

% The same on fixed arguments. A printed state needs them, as MiniZinc takes a result declared `var` to be a decision.
function $$E: fs_construct(set of $$E: E, int: before, set of int: S, int: x) =
  let { constraint x in S } in
  before + if card(S) = max(S) - min(S) + 1 then x - min(S) + 1 else sum(v in S)(v <= x) endif;
function opt $$E: fs_construct(set of $$E: E, int: before, set of int: S, opt int: x) =
  if occurs(x) then fs_construct(E, before, S, fs_value(x)) else <> endif;
function array[$X] of $$E: fs_construct(set of $$E: E, int: before, set of int: S, array[$X] of int: x) =
  arrayXd(x, [fs_construct(E, before, S, v) | v in x]);
function array[$X] of opt $$E: fs_construct(set of $$E: E, int: before, set of int: S, array[$X] of opt int: x) =
  arrayXd(x, [fs_construct(E, before, S, v) | v in x]);
function array[$X] of set of $$E: fs_construct(set of $$E: E, int: before, set of int: S, array[$X] of set of int: x) =
  arrayXd(x, [fs_construct(E, before, S, v) | v in x]);
function $$E: fs_deconstruct(int: before, set of $$E: S, int: x) =
  if card(S) = max(S) - min(S) + 1 then to_enum(S, x - before + min(S) - 1) else set2array(S)[x - before] endif;
function opt $$E: fs_deconstruct(int: before, set of $$E: S, opt int: x) =
  if occurs(x) then fs_deconstruct(before, S, fs_value(x)) else <> endif;
function array[$X] of $$E: fs_deconstruct(int: before, set of $$E: S, array[$X] of int: x) =
  arrayXd(x, [fs_deconstruct(before, S, v) | v in x]);
function array[$X] of opt $$E: fs_deconstruct(int: before, set of $$E: S, array[$X] of opt int: x) =
  arrayXd(x, [fs_deconstruct(before, S, v) | v in x]);
function array[$X] of set of $$E: fs_deconstruct(int: before, set of $$E: S, array[$X] of set of int: x) =
  arrayXd(x, [fs_deconstruct(before, S, v) | v in x]);
