% Functions on optionals that are absent if their argument is.

function var opt float: sqrt(var opt float: x) = if occurs(x) then sqrt(deopt(x)) else <> endif;
function var opt float: exp(var opt float: x) = if occurs(x) then exp(deopt(x)) else <> endif;
function var opt float: ln(var opt float: x) = if occurs(x) then ln(deopt(x)) else <> endif;
function var opt float: log10(var opt float: x) = if occurs(x) then log10(deopt(x)) else <> endif;
function var opt float: log2(var opt float: x) = if occurs(x) then log2(deopt(x)) else <> endif;
function var opt float: sin(var opt float: x) = if occurs(x) then sin(deopt(x)) else <> endif;
function var opt float: cos(var opt float: x) = if occurs(x) then cos(deopt(x)) else <> endif;
function var opt float: tan(var opt float: x) = if occurs(x) then tan(deopt(x)) else <> endif;
function var opt float: asin(var opt float: x) = if occurs(x) then asin(deopt(x)) else <> endif;
function var opt float: acos(var opt float: x) = if occurs(x) then acos(deopt(x)) else <> endif;
function var opt float: atan(var opt float: x) = if occurs(x) then atan(deopt(x)) else <> endif;
function var opt float: sinh(var opt float: x) = if occurs(x) then sinh(deopt(x)) else <> endif;
function var opt float: cosh(var opt float: x) = if occurs(x) then cosh(deopt(x)) else <> endif;
function var opt float: tanh(var opt float: x) = if occurs(x) then tanh(deopt(x)) else <> endif;
function var opt float: asinh(var opt float: x) = if occurs(x) then asinh(deopt(x)) else <> endif;
function var opt float: acosh(var opt float: x) = if occurs(x) then acosh(deopt(x)) else <> endif;
function var opt float: atanh(var opt float: x) = if occurs(x) then atanh(deopt(x)) else <> endif;
function array[$X] of var opt float: bool2float(array[$X] of var opt bool: x) = arrayXd(x, [bool2float(b) | b in x]);
function opt set of int: enum2int(opt set of int: x) = x;
function array[$X] of opt set of int: enum2int(array[$X] of opt set of int: x) = x;
