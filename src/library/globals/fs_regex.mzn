% The automaton of a regular expression, for saved states. The compiler has `fs_regex_automaton` built in.

% For each state in turn, its successor on each of the symbols, or 0; then 1 for each state that accepts, and 0 for the
% others. The start is state 1.
function array[int] of int: fs_regex_automaton(string: r, array[int] of string: names, set of int: symbols)
    :: cache_result =
  let {
    array[int] of string: text = fs_regex_numbered(string_split("(" ++ r ++ ")?*", ""), names);
    array[int] of int: tokens = fs_regex_expand(text, fs_regex_tokens(text));
    array[int] of set of int: skips = fs_regex_skips([text[p] | p in tokens]);
    array[int] of set of int: reads = [fs_regex_values(text, p, names) | p in tokens] ++ [{}];
    array[int] of set of int: found = fs_regex_states(skips, reads, symbols, [fs_regex_closure(skips, {1})], 0);
  } in
  [let { set of int: to = fs_regex_step(skips, reads, from, v) } in sum(q in index_set(found) where found[q] = to)(q)
    | from in found, v in symbols] ++
  [bool2int(length(skips) in states) | states in found];

% For `fs_member_names`, which the checker writes out. `inner` is empty if the constructor takes integers.
function array[int] of string: fs_constructed_names(string: constructor, set of int: source,
    array[int] of string: inner) =
  [constructor ++ "(" ++ if length(inner) > 0 then inner[v] else show(v) endif ++ ")" | v in source];

% Below, `text` holds the characters in parentheses, and then a `?` and a `*` for counted repetitions to use.
% A token is the position of its first character.
% The states of the nondeterministic automaton are the places before each token and after the last.

test fs_is_one_of(string: c, string: characters) = exists(k in string_split(characters, ""))(k = c);
test fs_regex_in_word(string: c) = not fs_is_one_of(c, "()[]{}|*+?.^-, \t\n");
test fs_regex_repeats(string: c) = fs_is_one_of(c, "*+?{");

% The starts of the words from position p to the next `stop`.
function array[int] of int: fs_regex_words(array[int] of string: text, int: p, string: stop) =
  let { array[int] of int: stops = [k | k in p..length(text) where text[k] = stop] } in
  assert(length(stops) > 0, "regular: the expression lacks a " ++ stop,
    [k | k in p + 1..stops[1] where fs_regex_in_word(text[k]) /\
      not fs_regex_in_word(text[k - 1])]);

% The value of the word at p: one of the names, or a number, which may have a `#` before it.
function int: fs_regex_word(array[int] of string: text, int: p, array[int] of string: names) =
  let {
    int: last = min(k in p..length(text) where not fs_regex_in_word(text[k]))(k) - 1;
    string: word = concat([text[k] | k in p..last]);
    array[int] of int: digits = [d | k in p..last, d in 0..9 where text[k] = show(d)];
    array[int] of int: named = [v | v in index_set(names) where names[v] = word];
  } in
  if length(named) > 0 then named[1] else
    assert(text[p] = "#" \/ length(digits) = last - p + 1 /\ not ("(" in names), "regular: there is no value " ++ word,
      sum(k in index_set(digits))(digits[k] * pow(10, length(digits) - k)))
  endif;

% The text with numbers in place of quoted names and of constructors such as `C(A)`, `C([A B])` and `C(.)`.
% A value that cannot be meant has the name "(".
function array[int] of string: fs_regex_numbered(array[int] of string: text, array[int] of string: names) =
  let {
    array[int] of int: begun = [
      if text[p] = "(" then max([0] ++ [k | k in 1..p - 1 where not fs_regex_in_word(text[k])]) + 1 else p endif
      | p in index_set(text)];
    array[int] of int: found = [
      p | p in index_set(text) where text[p] = "'" \/ begun[p] < p /\
        exists(name in names)(fs_regex_inside(name, concat(text[begun[p]..p])) != "(")];
  } in
  if length(found) = 0 then text else
    let {
      int: p = found[1];
      array[int] of int: ends = [
        k | k in p + 1..length(text) where
          if text[p] = "'" then text[k] = "'" else sum(j in p..k)((text[j] = "(") - (text[j] = ")")) = 0 endif];
      int: last = assert(length(ends) > 0, "regular: the expression lacks the end of a name", ends[1]);
      array[int] of string: inner = array1d(text[p + 1..last - 1]);
      set of int: values =
        if text[p] = "'" then {v | v in index_set(names) where names[v] = concat(inner)}
        else fs_regex_arguments(inner, arrayXd(names, [fs_regex_inside(name, concat(text[begun[p]..p])) | name in names]))
        endif;
      string: listed = assert(card(values) > 0, "regular: there is no value " ++ concat(text[begun[p]..last]),
        concat(v in values)(" #\(v) "));
      bool: is_in_class = sum(k in 1..p)((text[k] = "[") - (text[k] = "]")) > 0;
    } in
    fs_regex_numbered(text[1..begun[p] - 1] ++ string_split(if is_in_class then listed else "[" ++ listed ++ "]" endif, "") ++
      text[last + 1..length(text)], names)
  endif;

% What stands between `opening` and the last parenthesis of the name, or "(" if it starts otherwise.
function string: fs_regex_inside(string: name, string: opening) =
  let { array[int] of string: letters = string_split(name, ""); int: n = string_length(opening) } in
  if n <= length(letters) /\ concat(letters[1..n]) = opening then concat(letters[n + 1..length(letters) - 1])
  else "(" endif;

function set of int: fs_regex_arguments(array[int] of string: inner, array[int] of string: names) =
  let {
    array[int] of string: text = fs_regex_numbered(["("] ++ inner ++ [")", "?", "*"], names);
    array[int] of int: tokens = fs_regex_tokens(text);
  } in
  assert(length(tokens) = 3, "regular: a constructor takes one value, one class or `.`",
    {v | v in fs_regex_values(text, tokens[2], names) where names[v] != "("});

function array[int] of int: fs_regex_tokens(array[int] of string: text) =
  let {
    set of int: body = 1..length(text) - 2;
    array[int] of int: opened = [bool2int(fs_is_one_of(c, "[{")) - bool2int(fs_is_one_of(c,
      "]}")) | c in text];
    array[int] of int: tokens = [
      p | p in body where sum(k in 1..p - 1)(opened[k]) = 0 /\ not fs_is_one_of(text[p], " \t\n") /\
        not (fs_regex_in_word(text[p]) /\ fs_regex_in_word(text[max(1, p - 1)]))];
    array[int] of int: nested = [bool2int(text[p] = "(") - bool2int(text[p] = ")") | p in tokens];
  } in
  assert(sum(opened) = 0 /\ sum(nested) = 0 /\
    forall(k in 1..length(tokens) - 1)(sum(j in 1..k)(nested[j]) > 0),
    "regular: the brackets of the expression do not match",
    assert(forall(k in 2..length(tokens))(
      not fs_is_one_of(text[tokens[k]], "]}^-,") /\
      not (fs_regex_repeats(text[tokens[k]]) /\ fs_is_one_of(text[tokens[k - 1]], "(|"))),
      "regular: an operator of the expression is out of place", tokens));

% The opening parenthesis of the group that token k is in or closes.
function int: fs_regex_opener(array[int] of string: kind, int: k) =
  if kind[k - 1] = "(" then k - 1
  elseif kind[k - 1] = ")" then fs_regex_opener(kind, fs_regex_opener(kind, k - 1))
  else fs_regex_opener(kind, max(j in 1..k - 1 where fs_is_one_of(kind[j], "()"))(j) + 1) endif;

% The first token of what the repetition k repeats.
function int: fs_regex_operand(array[int] of string: kind, int: k) =
  if fs_regex_repeats(kind[k - 1]) then fs_regex_operand(kind, k - 1)
  elseif kind[k - 1] = ")" then fs_regex_opener(kind, k - 1)
  else k - 1 endif;

% The tokens with each counted repetition written out.
function array[int] of int: fs_regex_expand(array[int] of string: text, array[int] of int: tokens) =
  let {
    array[int] of string: kind = [text[p] | p in tokens];
    array[int] of int: counted = [k | k in index_set(kind) where kind[k] = "{"];
  } in
  if length(counted) = 0 then tokens else
    let {
      int: n = length(text);
      int: k = counted[1];
      int: first = fs_regex_operand(kind, k);
      int: close = min(p in tokens[k]..n where text[p] = "}")(p);
      int: commas = sum(p in tokens[k]..close)(bool2int(text[p] = ","));
      array[int] of int: counts = [fs_regex_word(text, p, []) | p in fs_regex_words(text,
        tokens[k], "}")];
      array[int] of int: once = [1] ++ [tokens[j] | j in first..k - 1] ++ [n - 2];
    } in
    assert(commas <= 1 /\ length(counts) in 1..commas + 1 /\ counts = sort_by(counts, counts),
      "regular: a counted repetition must be {n}, {n,} or {n,m} with n <= m",
      fs_regex_expand(text,
        [tokens[j] | j in 1..first - 1] ++ [1] ++ [p | j in 1..counts[1], p in once] ++
        if length(counts) = commas then once ++ [n]
        else [p | j in counts[1] + 1..max(counts), p in once ++ [n - 1]] endif ++
        [n - 2] ++ [tokens[j] | j in k + 1..length(tokens)]))
  endif;

% The values that the token at p matches; none for an operator.
function set of int: fs_regex_values(
    array[int] of string: text, int: p, array[int] of string: names
) =
  if text[p] = "." then index_set(names)
  elseif text[p] = "[" then
    let {
      array[int] of int: at = fs_regex_words(text, p, "]");
      array[int] of int: value = [fs_regex_word(text, k, names) | k in at];
      set of int: listed = {v | v in value} union {
        v | k in 2..length(at) where exists(j in at[k - 1]..at[k])(text[j] = "-"),
        v in min(value[k - 1], value[k])..max(value[k - 1], value[k])};
    } in if text[p + 1] = "^" then index_set(names) diff listed else listed endif
  elseif fs_regex_in_word(text[p]) then {fs_regex_word(text, p, names)}
  else {} endif;

% For each state, those that follow without reading a value.
function array[int] of set of int: fs_regex_skips(array[int] of string: kind) =
  let {
    set of int: K = index_set(kind);
    array[int] of int: head = [
      if fs_is_one_of(kind[k], "|)") then fs_regex_opener(kind, k)
      elseif fs_regex_repeats(kind[k]) then fs_regex_operand(kind, k) else 0 endif
      | k in K];
  } in [
    if fs_is_one_of(kind[k], "()*+?") then {k + 1} else {} endif union
    if fs_is_one_of(kind[k], "*+") then {head[k]} else {} endif union
    {j | j in K where head[j] = k /\ fs_is_one_of(kind[j], "*?")} union
    {j + 1 | j in K where head[j] = k /\ kind[j] = "|"} union
    {j | j in K where kind[k] = "|" /\ kind[j] = ")" /\ head[j] = head[k]}
    | k in K] ++ [{}];

function set of int: fs_regex_closure(array[int] of set of int: skips, set of int: states) =
  let { set of int: more = states union {t | s in states, t in skips[s]} } in
  if more = states then states else fs_regex_closure(skips, more) endif;

function set of int: fs_regex_step(
    array[int] of set of int: skips, array[int] of set of int: reads, set of int: states, int: v
) =
  fs_regex_closure(skips, {s + 1 | s in states where v in reads[s]});

% All sets of states that some input leads to. The successors of the first `done` are known.
function array[int] of set of int: fs_regex_states(
    array[int] of set of int: skips, array[int] of set of int: reads, set of int: symbols,
    array[int] of set of int: found, int: done
) =
  let {
    array[int] of set of int: next = [fs_regex_step(skips, reads, found[q],
      v) | q in done + 1..length(found), v in symbols];
    array[int] of set of int: fresh = [
      next[k] | k in index_set(next) where card(next[k]) > 0 /\
        not exists(s in found)(s = next[k]) /\ not exists(j in 1..k - 1)(next[j] = next[k])];
  } in
  if length(fresh) = 0 then found
  else fs_regex_states(skips, reads, symbols, found ++ fresh, length(found)) endif;
