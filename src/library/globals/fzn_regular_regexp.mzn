include "fs_regex.mzn";
include "fs_span.mzn";
include "regular.mzn";

predicate fzn_regular(array[int] of var $$E: xs, string: r) =
  assert(forall(x in xs)(has_bounds(x)), "regular: an expression needs variables with bounds",
    let {
      set of int: symbols = fs_span(xs);
      array[int] of string: members = fs_member_names(xs);
      array[int] of string: names =
        if length(members) > 0 then members else array1d(symbols, [show(v) | v in symbols]) endif;
      array[int] of int: automaton = fs_regex_automaton(r, names, symbols);
      int: Q = length(automaton) div (card(symbols) + 1);
      array[int, int] of int: d = array2d(1..Q, symbols, automaton[1..Q * card(symbols)]);
      set of int: accepting = {q | q in 1..Q where automaton[Q * card(symbols) + q] = 1};
    } in
    if min(symbols) = 1 then regular(xs, Q, max(symbols), d, 1, accepting)
    else regular(xs, Q, symbols, d, 1, accepting) endif);
