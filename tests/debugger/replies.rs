//! What a reply says is so: of merged work, of lines that leave no item, of elements, and of encodings.
use crate::Debugger;
use crate::common::assert_has;

#[track_caller]
fn assert_lacks(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(!text.contains(part), "`{part}` in:\n{text}");
    }
}

/// The number that `list` gives the first constraint with this text in it.
fn number_of(debugger: &mut Debugger, text: &str) -> String {
    let listing = debugger.ask("list all");
    let line = listing.lines().find(|line| line.contains("constraint") && line.contains(text));
    line.unwrap_or_else(|| panic!("no `{text}` in:\n{listing}")).split_whitespace().next().unwrap().into()
}

#[test]
fn what_names_the_declarations_that_a_line_changed() {
    let what = |line: &str| Debugger::on(&format!("var 1..9: x; var 1..9: y; var bool: b;\n{line}")).ask("what 2");
    assert_has(&what("constraint x > 6;"), &["model.mzn:2 became 1 domain\n", "var 7..9: x;  % was 1..9"]);
    assert_has(&what("constraint x != 5 /\\ x + y <= 8;"), &["1 constraint, 2 domains", "var 1..7: y;"]);
    assert_has(&what("constraint x = 4;"), &["became 1 fixed value\n", "4..4: x"]);
    assert_has(&what("constraint b;"), &["became 1 fixed value\n", "var bool: b = true;"]);
    assert_has(&what("constraint x = y;"), &["became 1 alias\n", "var 1..9: y = x;"]);
}

#[test]
fn what_follows_a_line_into_the_work_of_another() {
    let mut debugger =
        Debugger::on("var 1..9: x; var 1..9: y; var 1..9: z;\nconstraint x * y + z <= 20;\nconstraint x * y >= 4;");
    let expected =
        ["became 1 domain, and shares 1 variable, 1 constraint", "var 4..", "Shared with model.mzn:2", "int_times"];
    assert_has(&debugger.ask("what 3"), &expected);
    assert_has(&debugger.ask("what 2"), &["model.mzn:2 became 1 variable, 2 constraints\n"]);
}

#[test]
fn what_says_why_nothing_is_left() {
    let mut debugger = Debugger::on(
        "var 1..9: x; var 1..9: y; var 1..9: z;
        constraint x * y <= 81;
        int: n = 3;
        predicate unused(var int: a) = a > n;
        constraint x + y
            + 2 * z != 7;
        output [show(x),
            show(y)];",
    );
    assert_has(&debugger.ask("what 2"), &["became 0 variables, 0 constraints", "It is entailed"]);
    assert_has(&debugger.ask("what 3"), &["It is fixed"]);
    assert_has(&debugger.ask("what 4"), &["never reached"]);
    assert_has(&debugger.ask("what 6"), &["a part of the item at model.mzn:5"]);
    assert_has(&debugger.ask("what 8"), &["It is output"]);
    let answer = Debugger::on("var 1..9: x; var 1..9: y;\nconstraint x != y;\nconstraint x + y > 20;").ask("what 2");
    assert_has(&answer, &["The result is `false`"]);
    assert_lacks(&answer, &["entailed"]);
}

/// Line 4 gives way to line 3 at once, and line 3 to line 2 only when `y` and `z` are one.
const CHAIN: &str = "var 1..9: x; var 1..9: y; var 1..9: z; var 1..9: w;
constraint x + 2 * y != w;
constraint x + 2 * z != w;
constraint x + 2 * z != w;
constraint y = z;
constraint x + 3 * y != w;";

#[test]
fn why_gives_every_origin_of_a_merged_constraint() {
    let mut debugger = Debugger::on(CHAIN);
    assert_lacks(&debugger.ask("why #1"), &["Also stands for"]);
    let answer = debugger.ask("continue\nwhy #1");
    assert_has(&answer, &["at model.mzn:2", "Also stands for 2 others", "at model.mzn:3", "at model.mzn:4"]);
    assert_lacks(&debugger.ask("why #2"), &["Also stands for"]);
    assert_has(&debugger.ask("what 4"), &["shares 0 variables, 1 constraint", "Shared with model.mzn:2"]);
}

#[test]
fn why_knows_only_the_merges_made_so_far() {
    let mut debugger =
        Debugger::on(&format!("var 1..9: x; var 1..9: y;\n{}", "constraint x + 2 * y != 7;\n".repeat(4)));
    assert_has(&debugger.ask("until cse\nwhy #1"), &["Also stands for 3 others"]);
    assert_has(&debugger.ask("back\nstepi\nwhy #1"), &["Also stands for 1 other\n"]);
    assert_has(&debugger.ask("stepi"), &["shared with model.mzn:2"]);
}

#[test]
fn why_lists_a_long_merge_in_full() {
    let answer_for = |test: &str| {
        let declarations = "array[0..0] of var 0..9: x; var 0..9: y; array[1..30] of var bool: b;";
        let mut debugger = Debugger::on(&format!("{declarations}\nconstraint forall(i in 1..30)(b[i] \\/ {test});"));
        debugger.ask("continue");
        let number = number_of(&mut debugger, "_reif");
        [format!("why {number}"), "more".into(), "more".into()].map(|command| debugger.ask(&command)).concat()
    };
    assert_has(&answer_for("x[i mod 1] < y"), &["Also stands for 29 others", "with i=2\n", "`more`", "with i=30\n"]);
    assert_has(&answer_for("x[0] < y"), &["Also stands for 29 others"]);
}

#[test]
fn why_tells_apart_constraints_of_one_origin() {
    let mut debugger = Debugger::on(
        "var bool: a; var bool: b; var bool: c;\nconstraint if a then b else c endif;\nconstraint a \\/ c;",
    );
    debugger.ask("continue");
    let [with_b, with_c] = ["[b], [a]", "[a, c]"].map(|text| number_of(&mut debugger, text));
    assert_has(&debugger.ask(&format!("why {with_c}")), &["at model.mzn:2", "at model.mzn:3"]);
    assert_lacks(&debugger.ask(&format!("why {with_b}")), &["model.mzn:3"]);
}

#[test]
fn why_follows_merged_variables_both_ways() {
    let mut debugger = Debugger::on("var 1..9: x;\nvar 1..9: y;\nvar 1..9: z;\nconstraint z = y;\nconstraint y = x;");
    let answer = debugger.ask("continue\nwhy x");
    assert_has(&answer, &["Also stands for 2 others", "z, from model.mzn:3", "at model.mzn:4", "y, from model.mzn:2"]);
    assert_has(&debugger.ask("why z"), &["Merged into x", "at model.mzn:4"]);
}

#[test]
fn a_shared_call_has_both_callers() {
    let mut debugger = Debugger::on(
        "var 1..9: x; var 1..9: y; var 1..9: z;
        function var int: f(var int: a) :: promise_total = let { var 0..99: r; constraint r = a * x } in r;
        constraint f(y) + z != 12;
        constraint f(y) - z != 7;",
    );
    debugger.ask("continue");
    let number = number_of(&mut debugger, "int_times");
    assert_has(
        &debugger.ask(&format!("why {number}")),
        &["called from model.mzn:3", "same arguments", "at model.mzn:4"],
    );
    assert_has(&debugger.ask("what 4"), &["and shares 1 variable, 1 constraint"]);
    assert_has(&debugger.ask("why f"), &["1 call of f", "and 1 more with the same arguments"]);
}

#[test]
fn profile_says_what_is_shared() {
    let expected =
        ["model.mzn:2 is charged with 0 variables, 1 constraint that model.mzn:3 needs", "model.mzn:4 needs"];
    assert_has(&Debugger::on(CHAIN).ask("profile"), &expected);
    assert_lacks(&Debugger::jobshop().ask("profile"), &["Shared"]);
}

const ELEMENTS: &str = "array[1..3] of var 1..9: d = [let { var 1..i + 2: v } in v | i in 1..3];
var 1..9: y; array[0..2] of var int: e = [0: y, 1: 3, 2: d[1] + y]; array[1..2] of int: cost = [4, 6];
array[1..2] of var 1..5: x; var 7..9: x_1; record(var int: own, var 1..2: other): r :: no_output = (own: y, other: _);
constraint d[1] + d[2] < d[3];
constraint x[y] > 1;";

#[test]
fn an_element_is_found_however_it_is_defined() {
    let mut debugger = Debugger::on(ELEMENTS);
    for start in ["restart", "continue"] {
        debugger.ask(start);
        assert_has(&debugger.ask("why d[2]"), &["d[2] is v_L1_2.", "at model.mzn:1 with i=2"]);
        assert!(debugger.ask("why e[0]").starts_with("e[0] is y.\n"));
        assert!(debugger.ask("why e[1]").starts_with("e[1] is 3, and not a variable.\n"));
        assert!(debugger.ask("why cost[2]").starts_with("cost[2] is 6, and not a variable.\n"));
        assert!(debugger.ask("why r.own").starts_with("r.own is y.\n"));
        assert!(debugger.ask("why x[1]").starts_with("var 1..5: x__1;\n"));
        assert_has(&debugger.refuse("why d[4]"), &["the indices are 1..3"]);
        assert_has(&debugger.refuse("why r.mine"), &["has no field `mine`"]);
    }
}

#[test]
fn an_array_is_its_elements_to_why_and_watch() {
    let mut debugger = Debugger::on(ELEMENTS);
    assert_has(&debugger.ask("continue\nwhy x[2]"), &["Used in 1 constraint", "array_var_int_element"]);
    assert_has(&debugger.ask("why d"), &["int_lin_le"]);
    for watched in ["d", "d[3]"] {
        assert_has(&debugger.ask(&format!("delete\ngoto end\nwatch {watched}\nreverse-continue")), &["«3»..5: v_L1_3"]);
    }
}

#[test]
fn print_leaves_out_the_encoding_of_an_optional() {
    let mut debugger = Debugger::on(
        "enum C = {R, G}; var 1..2: n; array[1..2] of var opt 1..3: x; var opt int: alias = x[1]; var opt 2..2: one;
        var record(opt 1..3: a, bool: b): r; array[1..2] of var tuple(opt 2..4, 1..2): t; array[1..2] of var opt C: c;
        array[1..2] of var opt 1.5..2.5: f; array[1..2] of var opt {2, 5}: holes;",
    );
    let expected = [
        "x[1] in 1..3",
        "x[n] in 1..3",
        "alias in 1..3",
        "one in 2..2",
        "r.a in 1..3",
        "t[2].1 in 2..4",
        "c[1] in {R, G}",
        "f[2] in 1.5..2.5",
        "holes[1] in {2,5}",
        "x has elements in 1..3",
    ];
    debugger.ask("continue");
    for state in 0..=debugger.position().parse().unwrap() {
        debugger.ask(&format!("goto {state}"));
        for text in expected {
            let subject = text.split(' ').next().unwrap();
            assert_has(&debugger.ask(&format!("print {subject}")), &[&format!(": {text}, or absent\n")]);
        }
    }
    assert_has(&debugger.ask("print dom(x[1])"), &["= 1..3"]);
}

#[test]
fn print_gives_what_is_decided_as_the_source_would() {
    let mut debugger = Debugger::on(
        "var opt 1..3: gone; var opt 1..3: two; var opt 1..3: here; var opt bool: maybe; array[1..2] of var bool: b;
        var set of 1..3: s;
        var tuple(opt 1..3, bool): t; constraint occurs(t.1);
        constraint absent(gone) /\\ two = 2 /\\ occurs(here) /\\ maybe = false /\\ b[1] /\\ not b[2] /\\ s = {1, 3};",
    );
    let expected = [
        "gone = <>",
        "two = 2",
        "here in 1..3",
        "maybe = false",
        "b = [true, false]",
        "not(b[1]) = false",
        "s = {1,3}",
    ];
    for pipeline in ["standard", "mip"] {
        debugger.ask(&format!("pipeline {pipeline}\ncontinue"));
        for text in expected {
            let subject = text.split(' ').next().unwrap();
            assert_has(&debugger.ask(&format!("print {subject}")), &[&format!(": {text}\n")]);
        }
    }
}

#[test]
fn a_condition_means_the_loop_variable_that_hides_a_parameter() {
    let mut debugger =
        Debugger::on("int: i = 1; array[1..3] of var 1..9: x;\nconstraint forall(i in 1..3)(x[i] != i + 1);");
    assert_has(&debugger.ask("break 2 if i = 3\ncontinue"), &["Breakpoint 1", "with i=3"]);
}

#[test]
fn a_change_far_into_a_long_item_is_not_passed_over() {
    let list = "y, ".repeat(200);
    let mut debugger = Debugger::on(&format!("var 1..9: y; int: n = 3; array[int] of var int: a = [{list}n];"));
    assert_has(&debugger.ask("continue\nwhy a"), &["parameter-substitution"]);
}

#[test]
fn an_annotation_that_goes_to_a_distant_row_is_not_lost() {
    let mut debugger = Debugger::on(
        "annotation hint; array[1..60] of var 1..9: x;
        constraint forall(i in 1..59)(x[i] < x[i + 1] + 5) /\\ (x[1] != x[60]) :: hint;",
    );
    let mut answer = debugger.ask("until comprehension-unrolling\ndiff 0");
    (0..3).for_each(|_| answer += &debugger.ask("more"));
    assert_has(&answer, &["hint"]);
    assert_lacks(&answer, &["% lost", "% gained"]);
}

#[test]
fn the_end_of_a_pipeline_that_is_too_short_is_not_called_flatzinc() {
    let mut debugger = Debugger::jobshop();
    debugger
        .folder
        .write("short.ron", r#"(version: 1, name: "short", summary: "", stages: [Step("assignment-removal")])"#);
    assert_has(&debugger.ask("pipeline short.ron\ncontinue"), &["The pipeline has ended, but"]);
}
