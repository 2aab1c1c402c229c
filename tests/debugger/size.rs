//! Answers that stay readable on a large model.
use crate::Debugger;
use crate::common::assert_has;

const PAIRS: &str = "array[1..30] of var 0..99: s; int: gap = 2;
constraint forall(i, j in 1..30 where i < j)(s[i] + gap <= s[j] \\/ s[j] + gap <= s[i]);
";
const KINDS: &str = "      870  int_lin_le_reif\n      435  bool_clause\n";

#[test]
fn what_and_continue_count_the_constraints_by_kind() {
    let mut debugger = Debugger::on(PAIRS);
    let answer = debugger.ask("what 2");
    assert!(answer.starts_with(&format!("model.mzn:2 became 870 variables, 1305 constraints\n{KINDS}")), "{answer}");
    assert_has(&debugger.ask("continue"), &[&format!("{KINDS}The pipeline has ended")]);
}

#[test]
fn find_lists_the_lines_that_hold_a_pattern() {
    let mut debugger = Debugger::on(PAIRS);
    assert_has(&debugger.ask("find bool_clause"), &["State 0 has 0 lines with `bool_clause`"]);
    assert_has(&debugger.ask("continue\nfind constraint"), &["has 1305 lines", KINDS, "`more` for the other 1265"]);
    let found = debugger.ask("find le_reif.*s_7, s_9]");
    assert!(found.contains("has 2 lines") && found.matches("[s_7, s_9]").count() == 2, "{found}");
}

#[test]
fn uses_lists_constraints_definitions_and_the_objective() {
    let mut debugger = Debugger::on(PAIRS);
    assert_has(&debugger.ask("uses gap"), &["State 0 uses gap in 1 line", "forall("]);
    assert_has(&debugger.ask("uses s[7] at end"), &["uses s[7] in 59 lines", "       58  int_lin_le_reif\n"]);
    let mut debugger = Debugger::on(
        "var 1..9: x; var 1..9: y; var 1..9: z; var 1..9: one; var 1..9: other;
        constraint x = y /\\ y != z /\\ other != z /\\ one < 2; solve maximize z;",
    );
    let answer = debugger.ask("continue\nuses z");
    assert_has(&answer, &["in 3 lines", "int_ne(other, z)", "maximize z"]);
    assert_has(&debugger.ask("uses y"), &["merged into x", "int_ne(x, z)"]);
    assert_has(&debugger.ask("uses one"), &["in 0 lines", "It is 1,"]);
    assert_has(&debugger.refuse("uses otter"), &["did you mean `other`?"]);
}
