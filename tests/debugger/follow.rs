//! One turn of a constraint, and the view that following it sets.
use crate::common::assert_has;
use crate::{Debugger, MIXED, STRUCTURED};

const APART: &str = r#"int: n = 60; array[1..n] of var 0..99: s; array[1..n] of int: d = [i mod 5 + 1 | i in 1..n];
predicate apart(var int: a, int: p, var int: b, int: q) = a + p <= b \/ b + q <= a;
constraint :: "kept if apart" forall(i, j in 1..n where i < j)(apart(s[i], d[i], s[j], d[j]));
"#;

/// The state and the step of each chapter of a page.
fn chapters(page: &str) -> Vec<(String, String)> {
    let rows =
        page.lines().filter(|line| line.starts_with(' ')).map(|line| line.split_whitespace().collect::<Vec<_>>());
    rows.filter(|words| words[0].parse::<usize>().is_ok()).map(|words| (words[0].into(), words[1].into())).collect()
}

#[test]
fn a_line_a_name_and_a_predicate_lead_to_the_same_turn() {
    let mut debugger = Debugger::on(APART);
    for place in ["3", "model.mzn:2", "apart", "\"kept if apart\""] {
        let page = debugger.ask(&format!("follow {place} if i = 51 /\\ j = 57"));
        let forms =
            ["apart(s[i], d[i], s[j], d[j])", "apart(s_51, 2, s_57, 3)", "s_51 + 2 <= s_57 \\/ s_57 + 3 <= s_51"];
        assert_has(&page, &forms);
        assert_has(&page, &["with i=51, j=57\n", "├ int_lin_le_reif([1, -1], [s_51, s_57], -2, ", "bool_clause("]);
        assert!(!page.contains("s_50") && !page.contains("The first of") && page.lines().count() < 25, "{page}");
    }
    assert_eq!(debugger.position(), "0");
}

#[test]
fn the_first_turn_is_taken_and_the_others_are_counted() {
    let mut debugger = Debugger::on(APART);
    assert_has(&debugger.ask("follow 3"), &["model.mzn:3 with i=1, j=2\nThe first of 1770 turns;"]);
    assert_has(&debugger.ask("follow 3 if i = 58"), &["with i=58, j=59\nThe first of 2 turns with i = 58."]);
    assert_has(&debugger.refuse("follow 3 if i = 60"), &["has 1770 turns, and `i = 60` holds in none"]);
    assert_has(&debugger.refuse("follow 3 if k = 1"), &["`k` is not declared"]);
    assert_has(&debugger.refuse("follow \"kept if aprt\""), &["did you mean `kept if apart`?"]);
    assert_has(&debugger.ask("list"), &["(following model.mzn:3 with i=58, j=59)"]);
}

#[test]
fn a_condition_can_name_an_inner_loop() {
    let mut debugger = Debugger::on(
        "array[1..3, 1..3] of var 0..9: m;
        constraint forall(i in 1..3)(m[i,1] != m[i,3] /\\ forall(j in 1..2)(m[i,j] < m[i,j + 1]));",
    );
    assert_has(&debugger.ask("follow 2 if i = 2"), &["with i=2\n", "m_2_1 != m_2_3", "m_2_2 < m_2_3"]);
    let page = debugger.ask("follow 2 if i = 2 /\\ j = 2");
    assert!(page.contains("m_2_2 < m_2_3") && !page.contains("m_2_1"), "{page}");
}

#[test]
fn motions_pass_over_what_does_not_touch_the_turn() {
    let mut debugger = Debugger::jobshop();
    let chapters = chapters(&debugger.ask("follow 9 if i = 2"));
    assert_eq!((&*chapters[0].1, &*chapters[1].1), ("source", "comprehension-unrolling"));
    for (state, step) in &chapters[1..] {
        let shown = debugger.ask("step");
        assert!(shown.starts_with(&format!("State {state}: {step}")) && !shown.contains("No difference"), "{shown}");
    }
    for (state, _) in chapters.iter().rev().skip(1) {
        debugger.ask("back");
        assert_eq!(debugger.position(), *state);
    }
    let mut rewrites = Vec::new();
    debugger.repeat_to_the_end("stepi", |debugger| rewrites.push(debugger.ask("where")));
    assert!(rewrites.len() >= chapters.len() - 1 && rewrites.iter().all(|own| !own.contains("i=1")), "{rewrites:?}");
    assert_has(&debugger.ask("follow off\nrestart\nstep"), &["State 1: "]);
}

#[test]
fn a_turn_that_leaves_no_constraint_says_what_became_of_it() {
    let mut debugger = Debugger::on(
        "array[1..3] of var 0..9: x; var 0..9: y; int: n = 2;
        constraint forall(i in 1..3)(x[i] >= 2 * i);
        constraint x[1] + y <= 50;
        constraint x[2] != y;
        constraint x[2] != y;
        constraint n > 1;",
    );
    assert_has(&debugger.ask("follow 2 if i = 3"), &["x_3 >= 6", "leaves x_3 in 6..9  % was 0..9"]);
    assert_has(&debugger.ask("follow 3"), &["nothing is left: it is entailed"]);
    assert_has(&debugger.ask("follow 5"), &["shared with model.mzn:4"]);
    assert_has(&debugger.refuse("follow 6"), &["no expression of variables"]);
}

#[test]
fn a_definition_that_another_line_made_is_shown_with_its_owner() {
    let model = "var 0..9: x; var 0..9: y; var bool: a; var bool: b;\nconstraint x < y \\/ a;\nconstraint x < y \\/ b;";
    let page = Debugger::on(model).ask("follow 3");
    let last = page.lines().rfind(|line| line.contains("_reif(")).unwrap();
    assert!(last.ends_with("% from model.mzn:2"), "{page}");
}

#[test]
fn a_wide_turn_is_cut_short_and_says_so() {
    let model = "include \"all_different.mzn\"; array[1..20] of var 1..30: x;\nconstraint all_different(x) :: domain;";
    let mut debugger = Debugger::on(model);
    let page = debugger.ask("follow all_different");
    assert_has(&page, &["int_ne(x_1, x_2) :: domain", "... and 182 more: 182 int_ne"]);
    assert_eq!(debugger.ask("goto end\nlist all").matches("int_ne(").count(), 190);
}

#[test]
fn a_long_story_fits_a_screen_and_more_gives_the_rest() {
    let mut debugger = Debugger::on(
        "include \"cumulative.mzn\"; array[1..5] of var 0..9: s;
        predicate shared(array[int] of var int: t) = cumulative(t, [2, 3, 2, 4, 1], [1, 2, 1, 2, 1], 3);
        constraint shared(s);",
    );
    let page = debugger.ask("follow 2");
    assert_has(&page, &["   0 source", "shared(s)", "this is abridged; `more` gives all"]);
    assert!(page.lines().count() <= 27 && page.lines().all(|line| line.chars().count() <= 100), "{page}");
    let whole = debugger.ask("more");
    assert!(whole.lines().count() > 27 && whole.starts_with("model.mzn:2 in shared, from model.mzn:3\n"), "{whole}");
}

#[test]
fn a_call_that_no_state_holds_is_found_by_its_frame() {
    let mut debugger = Debugger::on(
        "array[1..3] of var 0..9: x; predicate inner(var int: a, var int: b) = a != b;
        predicate outer(var int: a, var int: b) = inner(b, a);
        constraint forall(i in 1..2)(outer(x[i], x[i + 1]));",
    );
    assert_has(&debugger.ask("follow 2 if i = 2"), &["outer(x_2, x_3)", "x_3 != x_2"]);
}

#[test]
fn the_turn_is_found_again_in_a_new_run() {
    let mut debugger = Debugger::jobshop();
    debugger.ask("follow 9 if i = 2\npipeline spec");
    let listed = debugger.ask("goto end\nlist");
    assert!(listed.contains("bool_or(le_L9_3, le_L9_4, true)") && !listed.contains("le_L9_1"), "{listed}");
    assert_has(&debugger.ask("follow #1\npipeline standard"), &["Nothing is followed now: the constraints have new"]);
}

#[test]
fn every_constraint_of_the_result_is_in_the_turn_that_its_number_leads_to() {
    for model in [MIXED, STRUCTURED] {
        let mut debugger = Debugger::on(model);
        let listed = debugger.ask("goto end\nlist all");
        let constraints: Vec<_> = listed.lines().filter(|line| line.trim_start().starts_with('#')).collect();
        assert!(constraints.len() > 3, "{listed}");
        for line in constraints {
            let number = line.split_whitespace().next().unwrap();
            assert_has(&debugger.ask(&format!("follow {number}\nlist all")), &[line]);
        }
    }
}

#[test]
fn a_name_is_written_as_in_the_model() {
    let mut debugger =
        Debugger::on(r#"array[1..2] of var 0..9: x; constraint :: "a \" if \\" forall(i in 1..2)(x[i] * x[i] > 3);"#);
    assert_has(&debugger.ask(r#"follow "a \" if \\" if i = 2"#), &["with i=2\n"]);
    assert_has(&debugger.ask(r#"focus "a \" if \\""#), &[r#"focus on "a \" if \\""#]);
    assert!(!debugger.ask("reload").contains("The focus is off"));
}

#[test]
fn an_objective_is_followed_without_the_search() {
    let model = "array[1..2] of var 0..9: x;\nsolve :: int_search(x, first_fail, indomain_min) minimize x[1] + x[2];";
    let page = Debugger::on(model).ask("follow 2");
    assert!(page.contains("int_lin_eq") && !page.contains("int_search") && !page.contains("The first of"), "{page}");
}

#[test]
fn a_name_is_a_place_for_every_command() {
    let mut debugger = Debugger::on(
        "array[1..3] of var 1..3: q;
        constraint :: \"rows\" forall(i, j in 1..3 where i < j)(q[i] != q[j]); constraint :: \"sum\" sum(q) >= 4;",
    );
    assert_has(&debugger.ask("what \"rows\""), &["\"rows\" became 0 variables, 3 constraints"]);
    assert_has(&debugger.ask("break \"rows\" if i = 2\ncontinue"), &["Breakpoint 1", "with i=2, j=3"]);
    let listed = debugger.ask("goto end\nfocus \"sum\"\nlist");
    assert!(listed.contains("int_lin_le") && !listed.contains("int_ne"), "{listed}");
    assert_has(&debugger.refuse("what \"rows"), &["not closed"]);
}

#[test]
fn a_slice_does_not_hide_the_loop_variable() {
    let model = "array[1..2, 1..2] of var 0..9: x;\nconstraint forall(i in 1..2)(sum(x[i, ..]) > 3);";
    let page = Debugger::on(model).ask("follow 2");
    assert!(page.contains("x[i,") && !page.contains("x[i,i]"), "{page}");
}

#[test]
fn a_part_that_comes_to_equal_another_is_shown_as_changed() {
    let model = r"array[1..5] of var 0..19: x;
        constraint forall(i, j in 1..5 where i != j)(x[i] != x[j] /\ abs(x[i] - x[j]) > 1);";
    let page = Debugger::on(model).ask("set pagination off\nfollow #1");
    let shown: Vec<_> = page.lines().skip_while(|line| !line.contains("sign-sharing")).take(3).collect();
    assert!(shown.len() == 3 && shown.iter().all(|line| line.contains("abs(")), "{page}");
}
