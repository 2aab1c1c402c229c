//! `flatstep lint` on a model: each rule where it applies, and where it nearly does.
mod common;

use common::{Folder, Run, assert_has};
use serde_json::{Value, json};

/// The first line of each model, so that a test's own text starts at line 2.
const HEADER: &str = r#"include "globals.mzn"; array[1..6] of var 1..9: x; constraint sum(x) != 20;"#;
const UNBOUNDED: &str = "var int: t; constraint t > x[1];";

fn folder(text: &str) -> Folder {
    let native = "predicate fzn_all_different_int(array[int] of var int: xs);";
    Folder::with(&[("m.mzn", &format!("{HEADER}\n{text}\n")), ("lib/fzn_all_different_int.mzn", native)])
}

fn lint(text: &str, flags: &[&str]) -> Run {
    folder(text).flatstep(&[&["lint", "m.mzn"], flags].concat())
}

fn pieces(text: &str, flags: &[&str]) -> Vec<Value> {
    let run = lint(text, &[flags, &["--format", "json"]].concat());
    assert_eq!((run.status, run.err.as_str()), (Some(0), ""), "{text}");
    serde_json::from_str(&run.out).unwrap()
}

/// The model gets just this piece.
fn assert_advice(text: &str, flags: &[&str], rule: &str, line: u64, parts: &[&str]) {
    let found = pieces(text, flags);
    assert_eq!(Vec::from_iter(found.iter().map(|own| json!([own["rule"], own["line"]]))), [json!([rule, line])]);
    assert_has(&found[0].to_string(), parts);
}

fn assert_silent(texts: &[impl AsRef<str>], flags: &[&str]) {
    for text in texts.iter().map(AsRef::as_ref) {
        assert_eq!(pieces(text, flags), Vec::<Value>::new(), "{text}");
    }
}

#[test]
fn unbounded_variable() {
    assert_advice(UNBOUNDED, &[], "unbounded-variable", 2, &["`t`", "1 variable with no domain"]);
    let local = "constraint forall(i in 1..3)(\nlet { var int: w } in w > x[i]);";
    assert_advice(local, &[], "unbounded-variable", 3, &["`w`", "3 variables"]);
    assert_silent(&["var int: t; constraint t = x[1] + x[2];", "var int: t = x[1] * x[2];"], &[]);
}

#[test]
fn unconstrained_variable() {
    assert_advice("var 1..3: y;", &[], "unconstrained-variable", 2, &["nothing constrains `y`"]);
    let matrix = "array[1..3, 0..2] of var bool: y; constraint exists(i in 1..3, j in 1..2)(y[i, j]);";
    assert_advice(matrix, &[], "unconstrained-variable", 2, &["3 of the 9 elements", "`y[1,0]`"]);
    let used = [
        "var 1..3: y; constraint y > 1;",
        "var 1..3: y; solve minimize y;",
        "var 1..9: y; constraint y = x[1];",
        "var 1..3: y; var 1..3: z; constraint y = z;",
        "var 2..2: y;",
        "array[1..9] of var 1..3: y; constraint y[x[1]] = 2;",
    ];
    assert_silent(&used, &[]);
}

#[test]
fn missed_by_search() {
    let model = |tie: &str, searched: &str| {
        format!(
            "var 0..30: s; constraint s {tie} x[1] + x[2];\nsolve :: int_search({searched}, first_fail, indomain_min) satisfy;"
        )
    };
    assert_advice(&model(">=", "x"), &[], "missed-by-search", 2, &["`s`", "1 variable"]);
    assert_silent(&[&model("=", "x"), &model(">=", "x ++ [s]"), "var 0..30: s; constraint s >= x[1] + x[2];"], &[]);
    let loads = |start: &str| {
        let steps = r"constraint forall(i in 1..3)(load[i] + i = load[x[i]] /\ load[i] + x[i] <= 30);";
        format!(
            "array[1..9] of var 0..30: load; {steps} {start}\nsolve :: int_search(x, first_fail, indomain_min) satisfy;"
        )
    };
    assert_advice(&loads(""), &[], "missed-by-search", 2, &["`load`"]);
    let started = loads("constraint load[1] = 0;");
    assert_advice(&started, &[], "missed-by-search", 2, &["`load`", "does not decide it"]);
}

#[test]
fn a_trial_shows_what_the_search_leaves_open() {
    let model = |rule: &str| {
        let declarations = "var 0..6: total;\narray[1..6] of var 0..9: y; constraint total = count(y, 3);";
        let search = "solve :: int_search(x, first_fail, indomain_min) satisfy;";
        format!("{declarations} constraint forall(i in 1..6)({rule}); {search}")
    };
    assert_advice(&model("y[i] mod 5 = x[i] mod 5"), &[], "missed-by-search", 3, &["`y[1]` is", "6 variables"]);
    assert_silent(
        &[model(r"y[i] >= x[i] /\ (y[i] > x[i] -> x[i] > 9 - y[i] + 20)"), model("x[y[i]] = i")],
        &["--allow", "inverse-by-accesses,index-cuts-domain"],
    );
    let flag = "var bool: b; constraint b -> x[1] < 5; solve :: int_search(x, input_order, indomain_min) satisfy;";
    assert_advice(flag, &[], "missed-by-search", 2, &["a `bool_search`"]);
}

#[test]
fn index_cuts_domain() {
    let model = |constraint: &str| format!("array[1..5] of int: cost = [4, 2, 7, 1, 9];\nconstraint {constraint};");
    let parts = ["`x[2]` can be 1..9", "index set 1..5", "8 values of 2 variables"];
    assert_advice(&model("cost[x[2]] > cost[x[3]]"), &[], "index-cuts-domain", 3, &parts);
    assert_advice(&model("let { var int: k } in cost[k] > x[1]"), &[], "index-cuts-domain", 3, &["any integer"]);
    let meant = [
        r"x[2] <= 5 -> cost[x[2]] > 1",
        r"x[2] <= 5 /\ cost[x[2]] > 1",
        "x[1] = if x[2] < 6 then cost[x[2]] else 1 endif",
    ];
    assert_silent(&meant.map(model), &[]);
}

#[test]
fn disequality_clique() {
    let model = |turns: &str, body: &str| format!("constraint forall(i, j in 1..6 where {turns})({body});");
    assert_advice(&model("i < j", "x[i] != x[j]"), &[], "disequality-clique", 2, &["6 terms", "15 disequalities"]);
    assert_advice(&model("i < j", "x[i] + i != x[j] + j"), &[], "disequality-clique", 2, &["all_different"]);
    assert_advice(&model("i != j", "x[i] != x[j]"), &[], "disequality-clique", 2, &["15 disequalities"]);
    assert_advice(&model("i < j", "x[i] - x[j] != i - j"), &[], "disequality-clique", 2, &["6 terms"]);
    assert_advice(&model("i < j", "abs(x[i] - x[j]) != j - i"), &[], "disequality-clique", 2, &["2 groups"]);
    let grid = r"array[0..35] of var 1..6: y;
        constraint forall(i, j in 0..35 where i < j /\ (i div 6 = j div 6 \/ i mod 6 = j mod 6))(y[i] != y[j]);";
    assert_advice(grid, &[], "disequality-clique", 3, &["12 groups of up to 6 terms"]);
    let near = [
        model("i < j", "x[i] - x[j] != 1"),
        model("i < j", "abs(x[i] - x[j]) != 2"),
        model(r"i < j /\ i + j != 3", "x[i] != x[j]"),
        model(r"i < j /\ j < 4", "x[i] != x[j]"),
        model("i < j", r"x[i] != x[j] \/ x[i] = 1"),
        "constraint all_different(x);".into(),
    ];
    assert_silent(&near, &[]);
}

#[test]
fn always_true() {
    assert_advice("constraint forall(i in 1..6)(x[i] >= 0);", &[], "always-true", 2, &["6 comparisons"]);
    assert_advice("constraint x[1] + x[2] <= 18;", &[], "always-true", 2, &["1 comparison"]);
    let near = [
        "constraint x[1] + x[2] <= 17;",
        "constraint forall(i in 1..6)(x[i] >= i - 2);",
        "constraint forall(i in 1..0)(x[i] >= 0);",
        r#"constraint assert(length(x) > 0, "empty");"#,
        "constraint x[1] <= 5; constraint x[1] <= 7;",
        "array[1..2] of int: most = [9, 9]; constraint forall(i in 1..2)(x[i] <= most[i]);",
    ];
    assert_silent(&near, &[]);
}

#[test]
fn duplicate_constraint() {
    let twice = "constraint x[1] + x[2] <= 12;\nconstraint x[2] + x[1] <= 12;";
    assert_advice(twice, &[], "duplicate-constraint", 3, &["repeats m.mzn:2"]);
    let pairs = |turns: &str| {
        format!("array[1..11] of var 1..9: y; constraint forall(i, j in 1..11 where {turns})(y[i] + y[j] <= 12);")
    };
    assert_advice(&pairs("i != j"), &[], "duplicate-constraint", 2, &["55 of 110", "i=2, j=1"]);
    let calls =
        |shift: &str| format!("constraint forall(k in 1..4)(circuit([x[(i + {shift}) mod 6 + 1] | i in 1..6]));");
    assert_advice(&calls("0 * k"), &[], "duplicate-constraint", 2, &["3 of 4"]);
    let near = [
        &calls("k"),
        r"constraint forall(i in 1..6)(x[i] > 2 -> x[7 - i] > 2);",
        r"constraint forall(i in 1..6)(x[i] > 2 \/ x[7 - i] > 2);",
        &pairs("i < j"),
        r"constraint forall(i in 1..5)(x[i] = x[i + 1]); var 1..9: y; constraint forall(i in 1..6)(x[i] + y <= 12);",
        r"constraint x[1] * x[2] <= x[3] + 20; constraint x[1] * x[2] >= x[4];",
        r"constraint x[3] = x[1] * x[2]; constraint x[4] = x[1] * x[2];",
        r"constraint x[1] + x[2] <= 12; constraint x[1] + x[2] <= 12 /\ x[3] < 4;",
    ];
    assert_silent(&near, &[]);
}

#[test]
fn decision_where() {
    let model = |size: u32, test: &str| {
        let variables = format!("array[1..{size}] of var 1..{size}: p; array[1..{size}] of var 1..{size}: q;");
        format!("{variables}\nconstraint forall(i, j in 1..{size} where {test})(q[j] != i + p[i] - p[j] + 1);")
    };
    assert_advice(&model(10, "p[i] = j"), &[], "decision-where", 3, &["drop the loop over `j`"]);
    assert_advice(&model(25, "p[i] < p[j]"), &[], "decision-where", 3, &["add a fixed condition"]);
    assert_silent(&[&model(2, "p[i] = j"), &model(10, "p[i] < p[j]"), &model(25, "i != j")], &[]);
    assert_silent(
        &["array[1..30] of var 1..9: p; constraint forall(i in 1..30, j in 1..2 where p[i] = j)(x[1] * j != i);"],
        &[],
    );
    let total = |turns: &str| format!("array[1..12] of var 1..12: p; constraint sum(p) > sum({turns})(p[i]) + 9;");
    assert_advice(&total("i in 1..p[1]"), &[], "decision-where", 2, &["running totals over `i`"]);
    assert_silent(&[total("i in 1..12 where p[i] < p[1]")], &[]);
}

#[test]
fn reified_global() {
    let reified = "var bool: b; constraint b -> all_different(x);";
    assert_advice(reified, &[], "reified-global", 2, &["`all_different`", "16 constraints from 1 call"]);
    assert_advice(reified, &["-G", "./lib"], "reified-global", 2, &["`all_different`"]);
    let at_root = [
        "constraint redundant_constraint(all_different(x));",
        "bool: on = true; constraint on -> all_different(x);",
        "constraint let { var bool: holds = all_different(x) } in holds;",
    ];
    assert_silent(&at_root, &[]);
}

#[test]
fn decomposed_global() {
    let model = |call: &str| format!("array[1..20] of var 0..60: y; constraint {call};");
    let tasks = model("disjunctive(y, [1 + i mod 3 | i in 1..20])");
    assert_advice(&tasks, &["-G", "./lib"], "decomposed-global", 2, &["`disjunctive`", "from 1 call"]);
    assert_silent(&[&model("all_different(y)"), &model("increasing(y)")], &["-G", "./lib"]);
    assert_silent(&[&model("forall(v in 1..9)(at_most(2, y, v))")], &["-G", "./lib", "--allow", "unbroken-symmetry"]);
    assert_silent(&[&tasks], &[]);
}

#[test]
fn unmarked_symmetry() {
    assert_advice("constraint lex_less(x[1..3], x[4..6]);", &[], "unmarked-symmetry", 2, &["`lex_less`"]);
    let near = [
        "constraint symmetry_breaking_constraint(lex_less(x[1..3], x[4..6]));",
        "predicate tidy() = seq_precede_chain(x); constraint symmetry_breaking_constraint(tidy());",
        "constraint forall(i in {2, 5})(value_precede(i, i + 2, x));",
        "constraint increasing(x);",
    ];
    assert_silent(&near, &[]);
}

#[test]
fn a_comment_tells_of_an_unmarked_constraint() {
    let symmetry = |text, line| assert_advice(text, &[], "unmarked-symmetry", line, &["the comment calls this"]);
    symmetry("% Symmetry-breaking\r\nconstraint x[1] < x[6];", 3);
    symmetry("% break symmetries\nconstraint lex_less(x[1..3], x[4..6]);", 3);
    symmetry("constraint x[2] != x[3]\n/\\ % symmetry breaking\nx[1] = 1;", 4);
    symmetry("constraint x[2] != x[3]\n/\\ x[1] < x[6]; % symmetry breaking", 3);
    let implied = "% the ends differ (implied constraint)\nconstraint x[1] != x[6];";
    assert_advice(implied, &[], "unmarked-redundancy", 3, &["1 constraint", "`redundant_constraint(...)`"]);
    let near = [
        "% symmetry breaking\nconstraint symmetry_breaking_constraint(x[1] < x[6]);",
        "% redundant constraints\nconstraint forall(i in 1..2)(redundant_constraint(x[i] < x[6]));",
        "% symmetry breaking\n% constraint x[1] = 1;\nconstraint x[1] < x[6];",
        "% symmetry breaking\n\nconstraint x[1] < x[6];",
        "% no symmetry breaking\nconstraint x[1] < x[6];",
        "% symmetry breaking and the deadline\nconstraint x[1] < x[6];",
        "% the order of tasks, needed for symmetry breaking\nconstraint x[1] < x[6];",
        "constraint x[2] != x[3] /\\ % symmetry breaking\nx[1] < x[6];",
    ];
    assert_silent(&near, &[]);
}

#[test]
fn a_heading_or_a_comment_in_a_predicate_tells_of_an_unmarked_constraint() {
    let inside = "predicate tidy() = let { int: k = 6 } in x[2] != x[3] /\\\n% symmetry breaking\nx[1] < x[k];";
    assert_advice(&format!("{inside} constraint tidy();"), &[], "unmarked-symmetry", 4, &["1 constraint"]);
    assert_silent(&[format!("{inside} constraint symmetry_breaking_constraint(tidy());")], &[]);
    let section = |heading: &str, second: &str, end: &str| {
        format!(
            "{heading}\n\n% a <---> b\nconstraint x[1] != x[6];\n% implied constraint\nconstraint {second};\n{end}\n"
        )
    };
    let parts = ["2 constraint items", "2 constraints"];
    for heading in ["%% Implied constraints", "% IMPLIED CONSTRAINTS", "%--- Redundant constraints ---"] {
        assert_advice(&section(heading, "x[2] != x[5]", "%% Search"), &[], "unmarked-redundancy", 5, &parts);
    }
    assert_advice(&section("%% Implied constraints", "x[2] != x[5]", ""), &[], "unmarked-redundancy", 7, &["comment"]);
    assert_silent(&[section("%% Implied constraints", "redundant_constraint(x[2] != x[5])", "%% Search")], &[]);
}

#[test]
fn unbroken_symmetry() {
    let model = |weights: &str, more: &str| {
        format!(
            "set of int: BIN = 1..6; array[1..9, BIN] of var bool: put; array[BIN] of var 1..9: first;
            array[BIN] of int: weight = {weights};
            constraint forall(i in 1..9)(sum(b in BIN)(weight[b] * put[i, b]) = 1 + i mod 2);
            constraint forall(b in BIN)(put[first[b], b]); {more}"
        )
    };
    let (alike, unlike) = ("[1, 1, 1, 1, 1, 1]", "[1, 1, 2, 2, 3, 3]");
    let parts = ["the 6 values", "`put[.., i]`, `first[i]`", "720 orders", "lex_lesseq(put[.., i], put[.., j])"];
    let padding = "constraint forall(i in 1..8, b in BIN)(put[i, b] -> first[b] != i + 1);";
    assert_advice(&model(alike, padding), &[], "unbroken-symmetry", 2, &parts);
    let nearly = "[1, 1, 2, 1, 1, 1]";
    let searched =
        format!("{padding} solve :: int_search(x ++ first ++ array1d(put), input_order, indomain_min) satisfy;");
    assert_advice(&model(nearly, &searched), &[], "unbroken-symmetry", 2, &["1 group", "120 orders"]);
    let breaking = [
        "constraint symmetry_breaking_constraint(increasing(first));",
        "solve minimize sum(b in BIN)(b * first[b]);",
        "constraint forall(b in BIN)(first[b] != b);",
        "var 0..99: cost = sum(b in BIN)(b * first[b]);",
        "constraint first[x[1] mod 6 + 1] = 2;",
    ];
    assert_silent(&breaking.map(|more| model(alike, &format!("{padding} {more}"))), &[]);
    assert_silent(&[model(unlike, &searched), model(nearly, padding)], &[]);
}

#[test]
fn pairwise_order() {
    let model = |turns: &str, body: &str| {
        format!("array[1..8] of var 0..40: y; constraint forall(i, j in 1..8 where {turns})({body});")
    };
    for body in ["y[i] < y[j]", "y[i] + j - i <= y[j]", "y[j] = 0 -> y[i] = 0"] {
        assert_advice(&model("i < j", body), &[], "pairwise-order", 2, &["21 of 28"]);
    }
    let near = [
        model("j = i + 1", "y[i] < y[j]"),
        model("i < j", "y[i] <= y[j] + 2"),
        model("i != j", "y[i] = 0 -> y[j] = 0"),
    ];
    assert_silent(&near, &[]);
}

#[test]
fn mirrored_implications() {
    let model = |turns: &str, order: &str| {
        let body = format!("s[i] {order} s[j] -> s[j] - s[i] >= i + j");
        format!("array[1..5] of var 0..60: s; constraint forall(i, j in 1..5 where {turns})({body});")
    };
    assert_advice(&model("i != j", "<="), &[], "mirrored-implications", 2, &["20 implications", "10 disjunctions"]);
    assert_silent(&[model("i < j", "<="), model("i != j", "<")], &[]);
}

#[test]
fn guarded_index() {
    let model = |values: &str| {
        format!(
            "array[1..20] of var {values}: p; constraint forall(i in 1..20)(p[i] = i mod 3 \\/ x[p[i]] > i mod 5 + 1);"
        )
    };
    assert_advice(&model("0..6"), &[], "guarded-index", 2, &["`p[1]` can be 0", "20 accesses", "give `x` a dummy"]);
    assert_advice(&model("1..7"), &[], "guarded-index", 2, &["can be 7"]);
    assert_silent(&[model("1..6"), model("-3..6")], &[]);
}

#[test]
fn branches_set_one() {
    let model = |test: &str, last: &str| {
        let body = format!("if {test} then y[i] = 2 elseif x[2] > i then x[3] = y[i] else {last} endif");
        format!("array[1..6] of var 0..9: y; constraint forall(i in 1..6)({body});")
    };
    assert_advice(&model("x[i] > 4", "y[i] = x[i]"), &[], "branches-set-one", 2, &["`y[i] = if ..."]);
    assert_silent(&[model("x[i] > 4", "y[i] < x[i]"), model("x[i] > 4", "y[7 - i] = x[i]")], &[]);
}

#[test]
fn pairwise_no_overlap() {
    let model = |gap: &str, other: &str| {
        format!(
            "array[1..5] of var 0..60: s; constraint forall(i, j in 1..5 where i < j)(s[i] + {gap} <= s[j] \\/ s[i] >= s[j] + {other});"
        )
    };
    assert_advice(&model("i", "j"), &[], "pairwise-no-overlap", 2, &["5 tasks", "30 constraints"]);
    assert_advice(&model("x[i]", "x[j]"), &[], "pairwise-no-overlap", 2, &["`disjunctive`"]);
    assert_silent(&[model("i + j", "i + j"), model("-i", "-j")], &[]);
}

#[test]
fn pairwise_exclusion() {
    let model = |values: &str, body: &str| {
        format!("array[1..5] of var {values}: b; constraint forall(i, j in 1..5 where i < j)({body});")
    };
    for body in ["b[i] + b[j] <= 1", r"not (b[i] /\ b[j])", "b[i] -> not b[j]", r"not b[i] \/ not b[j]"] {
        assert_advice(&model("bool", body), &[], "pairwise-exclusion", 2, &["10 constraints in place of 1 sum"]);
    }
    assert_advice(&model("0..1", "b[i] + b[j] < 2"), &[], "pairwise-exclusion", 2, &["5 choices"]);
    assert_silent(
        &[model("-1..1", "b[i] + b[j] <= 1"), model("bool", "b[i] + b[j] >= 1"), model("bool", "b[i] -> b[j]")],
        &[],
    );
}

#[test]
fn counts_by_value() {
    let model = |body: &str| format!("constraint forall(v in 1..4)({body});");
    assert_advice(&model("exactly(1, x, v)"), &[], "counts-by-value", 2, &["each of 4 values", "`global_cardinality`"]);
    assert_advice(
        &model("sum(i in 1..6 where x[i] = v)(i) <= 9"),
        &["--allow", "decision-where"],
        "counts-by-value",
        2,
        &["`bin_packing_load`"],
    );
    let near = [
        model("at_most(2, x, v)"),
        model("count(i in 1..6)(x[i] = v + i) <= 2"),
        model("count(i in 1..6)(x[i] >= v) >= 2"),
        model("sum(i in 1..6)((i + v) * (x[i] = v)) <= 9"),
        "constraint global_cardinality(x, [1, 2, 3, 4], [1, 1, 1, 1]);".into(),
    ];
    assert_silent(&near, &[]);
}

#[test]
fn growing_sums() {
    let model =
        |body: &str| format!("array[1..34] of var 0..9: y; constraint sum(y) != 7 /\\ forall(i in 1..31)({body});");
    assert_advice(&model("sum(k in 1..i + 1)(y[k]) <= 5 * i"), &[], "growing-sums", 2, &["527 terms in 31 sums"]);
    let near =
        ["sum(y[i..i + 3]) <= 20", "sum(k in 1..i + 1)((i + k) * y[k]) <= 9 * i", "sum(y[1..min(i, 12) + 1]) <= 5 * i"];
    assert_silent(&near.map(model), &[]);
}

#[test]
fn inverse_by_accesses() {
    let model = |turns: &str| format!("array[1..6] of var 1..6: y; constraint sum(y) > 7; {turns};");
    let whole = "constraint forall(i in 1..6)(x[y[i]] = i)";
    assert_advice(&model(whole), &[], "inverse-by-accesses", 2, &["6 element constraints in place of 1"]);
    let both_ways = format!("{whole};\nconstraint forall(i in 1..6)(y[x[i]] = i); constraint max(x) <= 6");
    assert_eq!(pieces(&model(&both_ways), &["--allow", "index-cuts-domain"]).len(), 1);
    let rows = "array[1..4, 1..2] of var 1..4: o; constraint forall(i in 1..4, k in 1..2)(o[o[i, k], k] = i);";
    assert_advice(rows, &[], "inverse-by-accesses", 2, &["8 element constraints in place of 2"]);
    let near = ["constraint forall(i in 1..5)(x[y[i]] = i)", "constraint forall(i in 1..6)(x[y[i]] = i div 2 + 1)"];
    assert_silent(&near.map(model), &[]);
}

#[test]
fn set_lookup() {
    let model = |body: &str| {
        format!("array[1..9] of set of int: next = [{{i, 10 - i}} | i in 1..9]; constraint forall(i in 1..5)({body});")
    };
    assert_advice(&model("x[i + 1] in next[x[i]]"), &[], "set-lookup", 2, &["`table("]);
    assert_advice(&model("x[i] > 2 -> x[i + 1] in next[x[i]]"), &[], "set-lookup", 2, &["matrix of Booleans"]);
    assert_silent(&[model("x[i] > 2 -> x[i + 1] in next[i]")], &[]);
}

#[test]
fn cases_are_access() {
    let model = |values: &str| {
        let cases = r"(c[i] = 1 -> x[i] = x[6] + 1) /\ (c[i] = 2 -> x[i] = 2 * x[6])";
        format!("array[1..5] of var {values}: c; constraint forall(i in 1..5)({cases});")
    };
    assert_advice(&model("1..2"), &[], "cases-are-access", 2, &["2 implications give `x[1]`", "`c[1]`"]);
    assert_silent(&[model("1..3")], &[]);
}

#[test]
fn roundabout_expressions() {
    let model = |body: &str| format!("constraint forall(i in 1..5)({body});");
    let fires = |body, rule, part| assert_advice(&model(body), &[], rule, 2, &[part]);
    fires(r"x[i] = 1 \/ x[i] > 6", "disjunction-is-membership", "`x in {...}`");
    fires(r"x[6] > 2 -> exists(v in {1, 4, 6})(x[i] = v)", "disjunction-is-membership", "`x in {...}`");
    fires(r"x[i] - x[6] > 1 \/ x[i] - x[6] < 1", "disjunction-is-membership", "`!=`");
    fires("sum(j in 1..6 where j != i)(x[j] > x[i] + i) > 0", "sum-is-disjunction", "5 Booleans");
    fires("x[6] > (if x[i] <= i then 0 else x[i] - i endif)", "conditional-is-extremum", "`max(0, x[i] - i)`");
    fires("7 != (if x[i] > x[6] then x[6] else x[i] endif)", "conditional-is-extremum", "`min(x[6], x[i])`");
    fires("count([x[i] = 1, x[6] = i, x[i] > x[6]]) in {0, 3}", "sum-is-equivalence", "3 Booleans");
    let divided = r"x[i] > 1 -> x[1] = (x[i] + 9) div x[6] /\ (x[i] + 9) mod x[6] = 0";
    fires(divided, "division-is-product", "`(x[i] + 9) = x[1] * x[6] ");
    let near = [
        &divided.replace("= 0", "= 1"),
        "count([x[i] = 1, x[6] = i, x[i] > x[6]]) in {0, 2}",
        r"x[i] = 1 \/ x[6] = 3",
        r"x[6] > 2 -> x[i] = 1 \/ x[i] = 4",
        r"x[i] - x[6] > 1 \/ x[i] - x[6] < -1",
        "sum(j in 1..6 where j != i)(x[j] > x[i] + i) > 1",
        "x[6] > (if x[i] <= i then 1 else x[i] - i + 2 endif)",
    ];
    assert_silent(&near.map(model), &[]);
}

#[test]
fn unused_data_and_functions() {
    let data = "array[1..3] of int: weight; weight = [4, 5, 6]; % weight is for later";
    assert_advice(data, &[], "unused-data", 2, &["`weight`", "3 values"]);
    assert_advice("predicate is_tidy() =\nx[1] < x[2];", &[], "unused-function", 2, &["`is_tidy`", "2 lines"]);
    assert_advice("set of int: closed; closed = {2, 5};", &[], "unused-data", 2, &["`closed`"]);
    assert_advice(
        "set of int: shut1; shut1 = {2}; set of int: shut2; shut2 = {5};",
        &[],
        "unused-data",
        2,
        &["`shut1`"],
    );
    let overloads =
        "predicate is_low(var int: y) = y < 5; constraint is_low(x[1]);\npredicate is_low(var int: y, int: c) = y < c;";
    assert_advice(overloads, &[], "unused-function", 3, &["`is_low` with 2 arguments"]);
    let near = [
        "array[1..1] of int: size; size = [3]; % Unused",
        "enum Colour; Colour = {red, green}; constraint x[1] > green;",
        "function int: top() = 3; function int: top(int: c) = c; var 1..top(2): y; constraint y + top() < x[1];",
        r#"array[1..1] of int: size; size = [3]; output ["\(size)"];"#,
        "array[1..1] of int: size; size = [3]; int: half; half = size[1] div 2; constraint x[1] > half;",
        r#"array[1..1] of string: title; title = ["A"]; int: best_known; best_known = 7;"#,
        "predicate is_tidy(var int: y) = y > 1; constraint is_tidy(x[1]);",
        "predicate tidy(var int: y) = y > 1; predicate tidy_reif(var int: y, var bool: b) = (b = (y > 1)); constraint tidy(x[1]);",
    ];
    assert_silent(&near, &[]);
    let files = [
        ("m.mzn", "include \"own.mzn\"; array[1..1] of int: n; var 1..3: y; constraint y > 1;"),
        ("own.mzn", "test spare() = true;"),
    ];
    let run =
        Folder::with(&[&files[..], &[("d.json", r#"{"n": [4]}"#)]].concat()).flatstep(&["lint", "m.mzn", "d.json"]);
    assert_has(&run.output(), &["[unused-data]", "1 piece of advice"]);
}

#[test]
fn a_rule_is_silenced_by_a_flag_or_a_comment() {
    assert_silent(&[UNBOUNDED], &["--allow", "always-true,unbounded-variable"]);
    let comment = "% lint: allow always-true, unbounded-variable";
    assert_silent(&[&format!("{UNBOUNDED} {comment}"), &format!("{comment}\n{UNBOUNDED}")], &[]);
    let elsewhere =
        [format!("int: n = 1; {comment}\n{UNBOUNDED}"), format!("\n{UNBOUNDED} string: s = \"{comment}\";")];
    elsewhere.iter().for_each(|text| assert_advice(text, &[], "unbounded-variable", 3, &[]));
    assert_has(&lint("% lint: allow always-treu", &[]).err, &["m.mzn:2:1", "did you mean `always-true`?"]);
    assert_eq!(lint("", &["--allow", "everything"]).status, Some(2));
}

#[test]
fn advice_is_a_failure_only_if_asked() {
    let text = lint(UNBOUNDED, &[]).output();
    assert_has(
        &text,
        &["m.mzn:2:1: warning: `t`", "[unbounded-variable]", "  cost: ", "  instead: ", "1 piece of advice"],
    );
    assert_eq!(lint(UNBOUNDED, &["--strict"]).status, Some(1));
    assert_eq!(lint("", &["--strict"]).output(), "No advice\n");
    assert_has(&lint("int: n; constraint x[1] < n;", &[]).error(), &["m.mzn:2", "`n`"]);
    assert_eq!(folder("").flatstep(&["lint", "out.fzn", "--strict"]).status, Some(2));
}

#[test]
fn json_has_the_whole_place_and_keeps_a_name_as_text() {
    let [piece] = &pieces("  var 1..3:\n'a\"b';", &[])[..] else { panic!("one piece was expected") };
    let place = ["file", "line", "column", "end_line", "end_column"].map(|key| &piece[key]);
    assert_eq!(json!(place), json!(["m.mzn", 2, 3, 3, 6]));
    assert_eq!(piece["message"], "nothing constrains `a\"b`");
}

#[test]
fn a_model_with_no_solution_has_no_variable_called_unconstrained() {
    let run = lint("constraint x[1] + x[2] > 30;", &[]);
    assert_has(&run.err, &["has no solution"]);
    assert_eq!(run.out, "No advice\n");
}

#[test]
fn the_debugger_gives_the_same_advice() {
    let debug = |command| folder(UNBOUNDED).flatstep(&["m.mzn", "--batch", "-ex", command]);
    assert_has(&debug("lint").output(), &["1 piece of advice", "m.mzn:2:1: warning: `t`", "cost: 1 variable"]);
    assert_has(&debug("lint --allow unbounded-variable").output(), &["No advice"]);
    assert_eq!(debug("lint --allow").status, Some(1));
}

#[test]
fn the_manual_has_each_rule() {
    let refusal = lint("% lint: allow everything", &[]).err;
    let rules = refusal.lines().next().and_then(|line| line.split_once("the rules are ")).unwrap().1.split(", ");
    let manual = include_str!("../docs/advice.md");
    let headings = manual.lines().filter_map(|line| line.strip_prefix("### "));
    assert_eq!(Vec::from_iter(headings), Vec::from_iter(rules));
}
