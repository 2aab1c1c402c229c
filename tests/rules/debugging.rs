//! A rule set is a step like any other, and a rule can be typed.
use flatstep::{Options, Session};

use crate::common::{Folder, assert_has};
use crate::rule_file;

const MODEL: &str = "array[1..2] of var 0..3: x;\nconstraint forall(i in 1..2)(abs(x[i]) * 1 != i + 0);\nconstraint 0 * (2 div x[1]) = 0;";

struct Debugger(Folder, Session);

impl Debugger {
    fn with(rules: &[&str]) -> Debugger {
        let (folder, mut options) =
            (Folder::with(&[("m.mzn", MODEL), ("r.ron", &rule_file("", rules))]), Options::default());
        (options.base, options.files) = (folder.path(""), vec!["m.mzn".into()]);
        options.rules.extend((!rules.is_empty()).then(|| "r.ron".into()));
        let session = Session::open(&options).unwrap();
        Debugger(folder, session)
    }

    /// What the last of the commands prints.
    fn ask(&mut self, commands: &str) -> String {
        commands.lines().map(|line| self.1.execute(&line.parse().unwrap()).to_string()).last().unwrap()
    }
}

#[test]
fn a_breakpoint_stops_at_each_use_of_a_rule_and_stepping_saves_what_compile_does() {
    let mut debugger = Debugger::with(&["X * 1 <=> X", "X + 0 <=> X", "X != Y <=> X < Y \\/ X > Y"]);
    assert_has(
        &debugger.ask("break r2\ncontinue"),
        &["own, rewrite 2", "rule r2: X + 0 <=> X", "r.ron:3 in rule r2", "applied to m.mzn:2"],
    );
    assert_has(&debugger.ask("reverse-stepi"), &["rule r1: X * 1 <=> X"]);
    assert_has(&debugger.ask("explain own"), &["r3: X != Y", "most_nested", "matched"]);
    assert_has(&debugger.ask("delete\ncontinue\nwhy lt_L2_2"), &["in rule r3", "m.mzn:2 with i=2"]);
    debugger.ask("save stepped.fzn");
    assert_eq!(debugger.0.read("stepped.fzn"), debugger.0.flatstep(&["compile", "m.mzn", "--rules", "r.ron"]).output());
}

#[test]
fn a_typed_rule_changes_this_state_and_the_pipeline_goes_on() {
    let mut debugger = Debugger::with(&[]);
    assert_has(&debugger.ask("X * 7 <=> X"), &["applies nowhere"]);
    assert_has(&debugger.ask("constraint x[1] > 1 <=> x[2] > 1;"), &["prompt:1:"]);
    debugger.ask("constraint 2 div x[1] <= x[2];");
    assert_has(&debugger.ask("rule X * 1 <=> X"), &["State 1: typed-rule, 1 rewrite"]);
    assert_has(&debugger.ask("hide library\nback\nstepi"), &["rule typed: X * 1 <=> X"]);
    let state = debugger.ask("show library\nlist");
    assert_has(&debugger.ask("X != Y <=> Y != X"), &["they cycle: typed > typed"]);
    assert_has(&debugger.ask("var L..U: X \\ X <=> Y"), &["`Y` is unbound"]);
    assert_eq!(debugger.ask("list"), state);
    debugger.ask("continue\nint_ne(X, C) <=> X > C\nint_div(A, B, C) <=> A = B * C + A mod B\ncontinue\nsave out.fzn");
    assert_has(&debugger.0.read("out.fzn"), &["int_mod("]);
}

#[test]
fn rule_files_can_be_chosen_edited_and_recorded() {
    let mut debugger = Debugger::with(&[]);
    assert_has(&debugger.ask("rules"), &["arithmetic, context, enums, sets"]);
    debugger.0.write("r.ron", &rule_file(r#"includes: ["all_different.mzn"],"#, &["X != Y <=> all_different([X, Y])"]));
    assert_has(&debugger.ask("rules r.ron#own arithmetic"), &["Using own, then simplify-numbers."]);
    assert_has(&debugger.ask("until own"), &["all_different(["]);
    debugger.0.write("sub/.keep", "");
    debugger.ask("record sub/run.txt\nrecord off");
    assert_has(&debugger.0.flatstep(&["replay", "sub/run.txt"]).output(), &["ok"]);
    debugger.0.write("r.ron", &rule_file("", &["X != Y <=> not (X = Y)"]));
    assert_has(&debugger.ask("reload\nlist"), &["not (abs"]);
    assert_has(&debugger.ask("rules none"), &["Using no rules."]);
}

#[test]
#[ignore = "needs Gecode"]
fn verify_finds_an_unsound_rule_and_passes_a_sound_one() {
    let verdict = Debugger::with(&["X + 0 <=> X", "X * 0 <=> 0", "X * 1 <=> X"]).ask("verify");
    assert_has(
        &verdict,
        &[
            "differs: own changes",
            "This is no solution, but the step makes it one:",
            "x = [0, 0];",
            "rule r2: X * 0 <=> 0",
        ],
    );
    assert_has(&Debugger::with(&[]).ask("X * 0 <=> 0\nverify"), &["differs: typed-rule"]);
    assert_has(&Debugger::with(&["X * 0 <=> is_total(X) | 0", "X * 1 <=> X"]).ask("verify"), &["same"]);
    let sets = "var set of 1..2: s;\nconstraint card(s union {x[1]}) = 2;\nrules sets context\nverify";
    assert_has(&Debugger::with(&[]).ask(sets), &["same"]);
}

#[test]
fn a_rule_can_call_what_needs_no_include_though_the_model_does_not() {
    let rule = "abs(X) <=> count([X, 7], 7) + let { var 0..3: y; constraint if_then_else([true], [X], y) } in y";
    let folder = Folder::with(&[("m.mzn", "var 0..3: x; constraint abs(x) = 3;"), ("r.ron", &rule_file("", &[rule]))]);
    assert_has(&folder.flatstep(&["compile", "m.mzn", "--rules", "r.ron"]).output(), &["x :: output_var = 2;"]);
}
