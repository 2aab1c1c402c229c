//! Stops, questions and steering.
use crate::common::assert_has;
use crate::{Debugger, MIXED};

const HINT: &str = "annotation hint;\nvar 1..9: x; var 1..9: y;\nconstraint x :: hint != y;\n";

#[test]
fn stops_at_a_step_a_line_and_a_predicate() {
    let mut debugger = Debugger::jobshop();
    assert_has(
        &debugger.ask("break comprehension-unrolling\ncontinue"),
        &["Breakpoint 1", ": comprehension-unrolling"],
    );
    assert_has(&debugger.ask("delete\nbreak 16 if i = 2\ncontinue"), &["Breakpoint 2", "model.mzn:16 with i=2, j=1"]);
    assert_has(&debugger.ask("print d[j,i]"), &["= 5"]);
    assert_has(&debugger.ask("delete\nbreak no_overlap\ncontinue"), &["- no_overlap(s_1_1, 2, s_2_1, 3)"]);
    assert_eq!(debugger.ask("print s1 + d2"), "var int: s1 + d2 in 3..17\n");
    assert_has(&debugger.ask("goto end\nreverse-continue"), &["- no_overlap(s_1_2, 5, s_2_2, 4)"]);
    assert_has(&debugger.refuse("break no_overlpa"), &["did you mean `no_overlap`?"]);
}

#[test]
fn stops_where_a_fixed_call_is_evaluated() {
    let mut debugger = Debugger::on(
        "function int: twice(int: n) = 2 * n;\nint: most = twice(2) + 1;\nvar 1..99: x;
        constraint x > sum(i in 1..2)(twice(i));",
    );
    assert_has(&debugger.ask("break twice\ncontinue"), &["Breakpoint 1", "called from model.mzn:2"]);
    assert_has(&debugger.ask("continue"), &["Breakpoint 1", "called from model.mzn:4 with i=1"]);
}

#[test]
fn watches_a_variable_and_an_annotation() {
    let mut debugger = Debugger::on("var 1..9: x; var 1..9: y; constraint y != 4; constraint x > 6;");
    assert_has(&debugger.ask("watch x\ncontinue"), &["Breakpoint 1, watch x", "+ var «7»..9: x;"]);
    let stop = Debugger::on(HINT).ask("watch ::hint\ncontinue");
    assert_has(&stop, &["builtin-conversion", "annotation: hint deleted from x  (argument: ad-hoc)"]);
}

#[test]
fn catches_what_is_false_and_what_is_undefined() {
    let mut debugger = Debugger::on("var 1..9: x;\nconstraint x > 6;\nconstraint x < 5;");
    assert_has(&debugger.ask("catch false\ncontinue"), &["catch false", "at model.mzn:3"]);
    let mut debugger = Debugger::on("array[1..2] of var bool: b;\nconstraint exists(i in 1..3)(b[i]);");
    assert_has(&debugger.ask("catch undefined\ncontinue"), &["undefined: index [3]", "at model.mzn:2 with i=3"]);
}

/// A long loop is evaluated as it is unrolled, and a fixed one all at once.
#[test]
fn catches_what_happens_in_the_middle_of_one_rewrite() {
    let on = |constraint: &str| {
        let data = "array[1..99] of var 0..5: x; array[1..99] of int: d = [abs(i - 77) | i in 1..99];";
        Debugger::on(&format!("{data}\nconstraint {constraint};"))
    };
    for body in ["d[i] > 0", "x[i] > 0 /\\ d[i] > 0", "forall(j in 1..2)(x[j] < 5 /\\ d[i] * j > 0)"] {
        let stop = on(&format!("forall(i in 1..99)({body})")).ask("catch false\ncontinue");
        assert_has(&stop, &["Breakpoint 1", "false because of 0 > 0", "at model.mzn:2 with i=77"]);
    }
    for constraint in
        ["x[1] > 0 \\/ forall(i in 1..99)(9 div d[i] >= 0)", "forall(i in 1..99)(x[i] > 0 \\/ 9 div d[i] > 0)"]
    {
        let stop = on(constraint).ask("catch undefined\ncontinue");
        assert_has(&stop, &["Breakpoint 1", "undefined: division by zero, in `9 div d[i]`", " with i=77"]);
    }
}

#[test]
fn everything_in_the_flatzinc_has_a_why_and_a_place_in_the_profile() {
    let mut debugger = Debugger::on(MIXED);
    debugger.ask("continue\nsave out.fzn");
    let flatzinc = debugger.folder.read("out.fzn");
    let declared =
        |line: &str| Some(line.strip_prefix("var ")?.split_once(": ")?.1.split([' ', ';']).next()?.to_string());
    let variables: Vec<_> = flatzinc.lines().filter_map(declared).collect();
    let constraints = flatzinc.lines().filter(|line| line.starts_with("constraint")).count();
    for subject in variables.iter().cloned().chain((1..=constraints).map(|number| format!("#{number}"))) {
        let answer = debugger.ask(&format!("why {subject}"));
        let outermost = answer.lines().rfind(|line| line.starts_with("at ") || line.starts_with("called from "));
        assert!(outermost.is_some_and(|line| line.contains(" model.mzn:")), "{answer}");
    }
    let profile = debugger.ask("profile");
    for table in profile.split("vars constraints").skip(1) {
        let column =
            |index| table.lines().filter_map(move |row| row.split_whitespace().nth(index)?.parse::<usize>().ok());
        assert_eq!((column(0).sum(), column(1).sum()), (variables.len(), constraints), "{profile}");
    }
}

#[test]
fn answers_what_print_and_diff_without_moving() {
    let mut debugger = Debugger::jobshop();
    assert_has(&debugger.ask("what 16"), &["became 4 variables, 6 constraints"]);
    assert_eq!(debugger.ask("print s[1,1] + total"), "var int: s[1,1] + total in 14..28\n");
    assert_has(&debugger.ask("diff spec standard"), &["--- the result of spec", "bool_or"]);
    assert_has(&debugger.ask("why #1 at end"), &["constraint int_lin_le", "Shaped by"]);
    assert_eq!(debugger.position(), "0");
}

#[test]
fn loop_variables_and_parameters_have_their_names_and_values() {
    let mut debugger = Debugger::on(
        "enum Day = {Mon, Tue}; array[Day] of var 1..9: x; int: gap = 100; array[1..2, 1..2] of var 1..3: m;
        predicate late(var int: a, int: gap, array[int, int] of var int: all) =
            a + all[1, 2] > gap \\/ a = 1;
        constraint forall(d in Day)(late(x[d], 2 * d, m));",
    );
    assert_has(&debugger.ask("break 4 if d = Tue\ncontinue"), &["model.mzn:4 with d=Tue"]);
    assert_eq!(debugger.ask("print d"), "Day: d = Tue\n");
    assert_has(&debugger.ask("until boolean-decomposition\ndelete\ngoto end\nbreak 3\nreverse-continue"), &["d=Tue"]);
    assert_eq!(debugger.ask("print gap"), "int: gap = 4\n");
    assert_eq!(debugger.ask("print a + all[2, 2]"), "var int: a + all[2, 2] in 2..12\n");
    assert!(debugger.ask("why x[d]").starts_with("var 1..9: x_2;"));
    assert!(debugger.ask("why x[Mon]").starts_with("var 1..9: x_1;"));
    assert!(!debugger.ask("why x").contains("Used in 0"));
}

#[test]
fn a_typed_parameter_waits_for_its_value() {
    let mut debugger = Debugger::on("");
    assert_has(&debugger.ask("int: n;\nvar 1..n: x;"), &["after an assignment: parameter `n` has no value"]);
    assert_has(&debugger.refuse("var 1..m: y;"), &["`m` is not declared"]);
    assert_has(&debugger.ask("var bool: b;\nforget\nn = 3;"), &["(1 variable, 0 constraints)"]);
    assert_has(&debugger.ask("print x"), &["x in 1..3"]);
}

#[test]
fn focus_and_hide_cut_the_view_down() {
    let mut debugger = Debugger::on(MIXED);
    assert_has(&debugger.ask("continue\nfocus 7\nlist"), &["int_ne(x_1, x_2)"]);
    assert!(!debugger.ask("list").contains("solve"));
    assert!(!debugger.ask("hide library\nlist").contains("int_ne(x_1, x_2)"));
}

#[test]
fn apply_and_skip_say_what_is_needed() {
    let mut debugger = Debugger::jobshop();
    assert_has(&debugger.refuse("apply builtin-conversion"), &["must come first", "comprehension-unrolling"]);
    assert_has(&debugger.ask("apply assignment-removal"), &["State 1: assignment-removal"]);
    assert_has(&debugger.ask("skip builtin-conversion"), &["which the output needs"]);
    assert_has(&debugger.ask("continue"), &["is not FlatZinc"]);
}

#[test]
fn reload_keeps_breakpoints_and_position_and_survives_a_fault() {
    let mut debugger = Debugger::jobshop();
    debugger.ask("break no_overlap\nuntil compound-unrolling");
    let (model, position) = (debugger.folder.read("model.mzn"), debugger.position());
    debugger.folder.write("model.mzn", "var int x");
    assert_has(&debugger.refuse("reload"), &["model.mzn:1:"]);
    debugger.folder.write("model.mzn", &model.replace("| 3, 4", "| 7, 4"));
    assert_has(&debugger.ask("reload"), &[&format!("State {position}: compound-unrolling")]);
    assert_has(&debugger.ask("continue"), &["Breakpoint 1", "no_overlap(s_1_1, 2, s_2_1, 7)"]);
}

#[test]
fn a_changed_policy_shows_in_the_flatzinc_and_can_be_saved() {
    let mut debugger = Debugger::on(HINT);
    assert_has(&debugger.ask("continue\nannotations"), &["model.mzn:3", "deleted by builtin-conversion at argument"]);
    assert_has(&debugger.refuse("policy builtin-conversion argument kepe"), &["did you mean `keep`?"]);
    assert_has(&debugger.ask("policy builtin-conversion argument keep"), &["int_ne(x, y) «:: hint»;  % gained hint"]);
    debugger.ask("policy save keep.ron\nreload\nsave out.fzn");
    let compiled = |policy| debugger.folder.flatstep(&["compile", "model.mzn", "--policy", policy]).output();
    assert_eq!(compiled("keep.ron"), debugger.folder.read("out.fzn"));
    assert_has(&compiled("keep.ron"), &[":: hint"]);

    assert_has(&debugger.ask("policy keep-argument-annotations off"), &["% lost hint"]);
    assert!(!debugger.ask("policy save off.ron\npolicy reset\npolicy load off.ron\nlist").contains(":: hint"));
    assert_has(&debugger.ask("policy load keep.ron"), &["% gained hint"]);
}

#[test]
fn a_misplaced_annotation_is_refused_and_changes_nothing() {
    let mut debugger = Debugger::on(HINT);
    assert_has(&debugger.ask("policy ::hnit class no_prop"), &["did you mean `hint`?"]);
    assert_has(&debugger.refuse("policy ::hint targets solve"), &["cannot stand on an expression"]);
    debugger.ask("annotation [solve] late;");
    assert_has(&debugger.refuse("var bool: b :: late;"), &["cannot stand on a variable's declaration"]);
    assert!(!debugger.ask("continue\nlist").contains("late"));
}
