% A block for each element that holds. Rows have their index before them, and columns theirs above, written downwards.
function string: show_array2d_bool(array[$$E,$$F] of var bool: x) =
  let {
    int: margin = max([0] ++ [string_length(show(i)) | i in index_set_1of2(x)]);
    int: height = max([0] ++ [string_length(show(j)) | j in index_set_2of2(x)]);
    array[int] of string: labels = [format(height, j) | j in index_set_2of2(x)];
  } in
  concat(k in 1..height)(
    format_justify_string(margin + 1, "") ++ concat(label in labels)(string_split(label, "")[k]) ++ "\n") ++
  concat(i in index_set_1of2(x))(
    format(margin, i) ++ " " ++ concat(j in index_set_2of2(x))(if fix(x[i, j]) then "█" else " " endif) ++ "\n");
