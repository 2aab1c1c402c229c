% Strings.

function string: show(any $T: x);
function string: show(array[$X] of any $T: x);
function string: showJSON(any $T: x);
function string: showJSON(array[$X] of any $T: x);
function string: showDzn(any $T: x);
function string: showDzn(array[$X] of any $T: x);
function string: show2d(array[$$E,$$F] of any $T: x);
function string: show3d(array[int,int,int] of any $T: x);
function string: show_int(int: w, var int: x);
function string: show_float(int: w, int: p, var float: x);
function string: format(any $T: x);
function string: format(array[$X] of any $T: x);
function string: format(int: w, any $T: x);
function string: format(int: w, array[$X] of any $T: x);
function string: format(int: w, int: p, any $T: x);
function string: format(int: w, int: p, array[$X] of any $T: x);
function string: format_justify_string(int: w, string: x);
function string: concat(array[$X] of string: s);
function string: join(string: d, array[$X] of string: s);
function int: string_length(string: s);
function array[int] of string: string_split(string: s, string: sep);
