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

/// Its 5,310 rewrites in one step are more than the debugger has records of, and its rows fill many chunks.
const MANY_PAIRS: &str = "array[1..60] of var 0..999: s;
constraint forall(i, j in 1..60 where i < j)(s[i] + 2 <= s[j] \\/ s[j] + i <= s[i]);
";

#[test]
fn a_rewrite_reads_the_same_however_it_is_reached() {
    let mut fresh = Debugger::on(MANY_PAIRS);
    let headline = fresh.ask("until inequality-normalisation");
    let state: usize = headline.split([' ', ':']).nth(1).unwrap().parse().unwrap();
    let mut finished = Debugger::on(MANY_PAIRS);
    finished.ask("continue");
    // The step makes 5,310 rewrites. These are at its ends, just past the records of those, and in the middle.
    for number in [2, 64, 65, 66, 2500, 5245, 5246, 5247, 5308] {
        let forward = fresh.ask(&format!("goto {state}+{}\nstepi", number - 1));
        let back = finished.ask(&format!("goto {state}+{}\nreverse-stepi", number + 1));
        assert_has(&forward, &[&format!("State {state}+{number}: builtin-conversion, rewrite {number}\n")]);
        assert_eq!(forward, back);
    }
    assert_eq!(fresh.ask("diff"), finished.ask("diff"));
}

#[test]
fn a_long_diff_has_every_row_that_changed() {
    let mut debugger = Debugger::on(MANY_PAIRS);
    let headline = debugger.ask("continue");
    let last: usize = headline.split([' ', ':']).nth(1).unwrap().parse().unwrap();
    assert_has(&debugger.ask("diff"), &["`more` for the rest, which is over 500 lines"]);
    debugger.ask("set pagination off");
    // A row without its number, its marks, its brackets and what shows its place in a conjunction.
    let bare = |row: &str| {
        let text = row
            .trim_start()
            .trim_start_matches(|c: char| c == '#' || c.is_ascii_digit())
            .replace(['«', '»', '(', ')', '/', '\\'], "");
        text.trim().trim_start_matches("constraint ").trim_end_matches([';', ',', ' ']).to_string()
    };
    let mut rows: Vec<_> = debugger.ask("goto 0\nlist all").lines().map(bare).collect();
    for state in 1..=last {
        let diff = debugger.ask(&format!("diff {} {state}", state - 1));
        let side = |sign| diff.lines().filter_map(move |line: &str| line.strip_prefix(sign)).map(bare);
        let now: Vec<_> = debugger.ask(&format!("goto {state}\nlist all")).lines().map(bare).collect();
        let (mut with_added, mut with_removed) =
            ([rows, side("+ ").collect()].concat(), [now.clone(), side("- ").collect()].concat());
        // A diff cuts long lists, which only declarations have here.
        for texts in [&mut with_added, &mut with_removed] {
            texts.retain(|text| !text.starts_with("array"));
            texts.sort();
        }
        assert!(with_added == with_removed, "state {state}");
        rows = now;
    }
}

#[test]
fn why_finds_a_conjunct_in_any_chunk() {
    let mut debugger = Debugger::on(MANY_PAIRS);
    debugger.ask("until compound-unrolling");
    assert_has(&debugger.ask("why #1.1"), &["with i=1, j=2"]);
    assert_has(&debugger.ask("why #1.1770"), &["s_59 + 2 <= s_60", "with i=59, j=60"]);
    assert_has(&debugger.refuse("why #1.1771"), &["has 1770 conjuncts"]);
    assert_has(&debugger.refuse("why #1.0"), &["has 1770 conjuncts"]);
    assert_has(&debugger.ask("why s_30 at end"), &["Used in 118 constraints"]);
    assert_has(&debugger.ask("follow 2 if i = 41"), &["with i=41, j=42", "The first of 19 turns", "[s_41, s_42], -2"]);
}
