include "fs_regex.mzn";
include "fs_span.mzn";
include "regular.mzn";

predicate fzn_regular(array[int] of var $$E: xs, string: r) =
  assert(forall(x in xs)(has_bounds(x)), "regular: an expression needs variables with bounds",
    let {
      set of int: symbols = fs_span(xs);
      set of $$E: known = if max(enum_of(xs)) < infinity then enum_of(xs) else symbols endif;
      array[int] of string: names = array1d(known, [show(v) | v in known]);
      array[int] of string: text = fs_regex_numbered(string_split("(" ++ r ++ ")?*", ""), names);
      array[int] of int: tokens = fs_regex_expand(text, fs_regex_tokens(text));
      array[int] of string: kind = [text[p] | p in tokens];
      array[int] of set of int: skips = fs_regex_skips(kind);
      array[int] of set of int: reads = [fs_regex_values(text, p, names) | p in tokens] ++ [{}];
      array[int] of set of int: found = fs_regex_states(skips, reads, symbols,
        [fs_regex_closure(skips, {1})], 0);
      array[int] of int: next = [
        let { set of int: to = fs_regex_step(skips, reads, from, v) } in
        sum(q in index_set(found) where found[q] = to)(q)
        | from in found, v in symbols];
      array[int, int] of int: d = array2d(index_set(found), symbols, next);
      set of int: accepting = {q | q in index_set(found) where length(skips) in found[q]};
    } in
    if min(symbols) = 1 then regular(xs, length(found), max(symbols), d, 1, accepting)
    else regular(xs, length(found), symbols, d, 1, accepting) endif);
