include "fzn_regular.mzn";
include "fzn_regular_regexp.mzn";
include "fzn_regular_reif.mzn";

% `xs` matches the regular expression `regexp`: values (integers or enum names), `.`, `[1 3-5]`, `[^2]`,
% groups, `|`, and the repetitions `*`, `+`, `?`, `{n}`, `{n,}` and `{n,m}`.
predicate regular(array[int] of var $$E: xs, string: regexp) = fzn_regular(array1d(xs), regexp);
