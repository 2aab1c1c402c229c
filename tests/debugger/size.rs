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
    assert_has(&debugger.ask("continue\nfind constraint"), &["has 1305 lines", KINDS, "`more` for the other 1287"]);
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

#[test]
fn a_long_run_has_its_rounds_numbered_and_folded() {
    let model = "var 0..99: x;
        predicate p(int: n) = if n = 0 then true else forall(i in 1..1)(x != n /\\ p(n - i)) endif; constraint p(40);";
    let mut debugger = Debugger::on(model);
    let folded = debugger.ask("continue\nsteps");
    assert!(folded.lines().count() < 25 && folded.contains("flattening, rounds 1 to "), "{folded}");
    let open = debugger.ask("goto 30\nsteps");
    assert!(
        open.lines().count() < 25 && open.contains(">      30    ") && open.contains("flattening, round "),
        "{open}"
    );
    assert!(debugger.ask("set pagination off\nsteps all").lines().count() > 100);
}

#[test]
fn a_diff_names_a_parameter_array_and_does_not_spell_it_out() {
    let model = "include \"table.mzn\"; array[1..3] of var 0..8: x;
        array[1..400, 1..3] of int: rows = array2d(1..400, 1..3, [(i * i + j * i) mod 9 | i in 1..400, j in 1..3]);
        constraint table(x, rows);";
    let (mut debugger, mut diffs) = (Debugger::on(model), String::new());
    debugger.repeat_to_the_end("step", |own| diffs += &own.ask("diff"));
    assert!(diffs.contains("table_int(x, rows);") && diffs.contains("… 1194 more]"), "{diffs}");
    assert!(diffs.lines().all(|line| line.matches(", ").count() < 60), "{diffs}");
}
