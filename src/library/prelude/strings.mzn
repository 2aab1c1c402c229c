% Strings.

function string: show(any $T: x);
function string: show(array[$X] of any $T: x);
function string: showJSON(any $T: x);
function string: showJSON(array[$X] of any $T: x);
function string: showDzn(any $T: x);
function string: showDzn(array[$X] of any $T: x);
function string: show2d(array[$$E,$$F] of any $T: x);
function string: show3d(array[int,int,int] of any $T: x);
function string: show_int(int: width, var int: x);
function string: show_float(int: width, int: precision, var float: x);
function string: format(any $T: x);
function string: format(array[$X] of any $T: x);
function string: format(int: width, any $T: x);
function string: format(int: width, array[$X] of any $T: x);
function string: format(int: width, int: precision, any $T: x);
function string: format(int: width, int: precision, array[$X] of any $T: x);
function string: format_justify_string(int: width, string: x);
function string: concat(array[$X] of string: x);
function string: join(string: separator, array[$X] of string: x);
function int: string_length(string: x);
function array[int] of string: string_split(string: x, string: separator);
