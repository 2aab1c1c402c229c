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

fn assert_silent(texts: &[&str], flags: &[&str]) {
    for text in texts {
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
}

#[test]
fn index_cuts_domain() {
    let model = |constraint: &str| format!("array[1..5] of int: cost = [4, 2, 7, 1, 9];\nconstraint {constraint};");
    let parts = ["`x[2]` can be 1..9", "index set 1..5", "8 values of 2 variables"];
    assert_advice(&model("cost[x[2]] > cost[x[3]]"), &[], "index-cuts-domain", 3, &parts);
    let meant = [
        r"x[2] <= 5 -> cost[x[2]] > 1",
        r"x[2] <= 5 /\ cost[x[2]] > 1",
        "x[1] = if x[2] < 6 then cost[x[2]] else 1 endif",
    ];
    assert_silent(&meant.map(model).each_ref().map(String::as_str), &[]);
}

#[test]
fn disequality_clique() {
    let model = |turns: &str, body: &str| format!("constraint forall(i, j in 1..6 where {turns})({body});");
    assert_advice(&model("i < j", "x[i] != x[j]"), &[], "disequality-clique", 2, &["6 terms", "15 disequalities"]);
    assert_advice(&model("i < j", "x[i] + i != x[j] + j"), &[], "disequality-clique", 2, &["all_different"]);
    let near = [
        model(r"i < j /\ i + j != 3", "x[i] != x[j]"),
        model(r"i < j /\ j < 4", "x[i] != x[j]"),
        model("i < j", r"x[i] != x[j] \/ x[i] = 1"),
        "constraint all_different(x);".into(),
    ];
    assert_silent(&near.each_ref().map(String::as_str), &[]);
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
    let pairs = |turns: &str| format!("constraint forall(i, j in 1..6 where {turns})(x[i] + x[j] <= 12);");
    assert_advice(&pairs("i != j"), &[], "duplicate-constraint", 2, &["15 of 30", "i=2, j=1"]);
    let near = [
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
    assert_silent(&[&model(3, "p[i] = j"), &model(10, "p[i] < p[j]"), &model(25, "i != j")], &[]);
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
    let tasks = model("disjunctive(y, [2 | i in 1..20])");
    assert_advice(&tasks, &["-G", "./lib"], "decomposed-global", 2, &["`disjunctive`", "from 1 call"]);
    assert_silent(&[&model("all_different(y)"), &model("increasing(y)")], &["-G", "./lib"]);
    assert_silent(&[&model("forall(v in 1..9)(at_most(2, y, v))")], &["-G", "./lib"]);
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
