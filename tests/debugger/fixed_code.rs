//! Errors and breakpoints inside fixed code, with its calls and names.
use crate::Debugger;
use crate::common::{assert_has, compile};

const PICKS: &str = "array[1..3] of int: a = [3, 1, 4];
function int: pick(int: i) =
  let { int: j = i + 1 } in
  a[j];
function int: total(int: n) = sum(k in 1..n)(pick(k));
int: cap = total(3);
var 0..cap: x;";

const WEIGHTS: &str = "function int: w(int: turn) = turn div 2 + 1;
array[1..3] of var 0..9: x;
constraint forall(i in 1..3)(x[i] * x[i] >= w(i + 10));";

#[test]
fn compile_reports_the_calls_and_bindings() {
    let path = "at model.mzn:6 > total at model.mzn:5 with n=3, k=3 > pick at model.mzn:4 with i=3, j=4";
    assert_has(&compile(PICKS, &[]).error(), &["index [4]", path]);
    let assertion = "array[1..3] of int: a = [3, -1, 4];\nconstraint forall(i in 1..3)(assert(a[i] > 0, \"no\"));";
    assert_has(&compile(assertion, &[]).error(), &["model.mzn:2 with i=2"]);
    let overflow = "function int: f(int: n) = if n = 0 then 1 else n * f(n - 1) endif;\nint: a = f(22); var 0..a: x;";
    assert_has(&compile(overflow, &[]).error(), &["f at model.mzn:1 with n=22 > f at model.mzn:1 with n=21\n"]);
    let filter =
        "var 0..9: x;\nconstraint forall(i in 1..2)(forall(j in 1..3 where assert(i * j < 6, \"no\"))(x != j));";
    assert_has(&compile(filter, &[]).error(), &["model.mzn:2 with i=2, j=3"]);
}

#[test]
fn a_parameter_is_not_inside_the_loop_that_needs_it() {
    let model = "int: s = sum(i in 1..3)(i * t);\nint: t = sum(k in 0..1)(1 div k);\nvar 0..s: x;";
    assert_has(&compile(model, &[]).error(), &["note: at model.mzn:2 with k=0\n"]);
}

#[test]
fn the_frames_of_an_error_are_alive() {
    let mut debugger = Debugger::on(PICKS);
    debugger.refuse("continue");
    assert_eq!(debugger.ask("print i + j"), "int: i + j = 7\n");
    assert_eq!(debugger.ask("up\ninfo locals"), "int: n = 3\nint: k = 3\n");
    assert_has(&debugger.ask("up"), &[">2 at model.mzn:6"]);
}

#[test]
fn a_deep_recursion_has_the_values_that_it_used() {
    let model =
        "function int: f(int: n, int: a, int: b) = if n = 0 then 1 div 0 else f(n - 1, b, (a + b) mod 97) endif;
        int: r = f(300, 0, 1); var 0..r: x;";
    let mut debugger = Debugger::on(model);
    debugger.refuse("continue");
    assert_eq!(debugger.ask("frame 295\ninfo locals"), "int: n = 295\nint: a = 5\nint: b = 8\n");
}

#[test]
fn a_breakpoint_stops_at_each_call_in_either_direction() {
    let mut debugger = Debugger::on(PICKS);
    debugger.ask("break pick");
    for turn in 1..=3 {
        assert_has(&debugger.ask("continue"), &["in fixed code", &format!("in total with n=3, k={turn}")]);
    }
    debugger.refuse("continue");
    for turn in (1..=3).rev() {
        assert_eq!(debugger.ask("reverse-continue\nprint i"), format!("int: i = {turn}\n"));
    }
    assert_has(&debugger.ask("reverse-continue"), &["State 0: the source"]);
}

#[test]
fn a_line_of_a_function_stops_once_in_a_call_with_the_names_so_far() {
    let mut debugger = Debugger::on(PICKS);
    assert_has(&debugger.ask("break 4\ncontinue"), &["at model.mzn:4 in pick with i=1, j=2"]);
    assert_has(&debugger.ask("continue"), &["with i=2, j=3"]);
    assert_has(&debugger.ask("delete\nbreak pick if j = 4\nrun"), &["in pick with i=3"]);
    assert_has(&debugger.ask("delete\nbreak 5 if k = 2\nrun"), &["at model.mzn:5 in total with n=3, k=2"]);
}

#[test]
fn a_condition_sees_the_turn_of_the_constraint_that_calls() {
    let mut debugger = Debugger::on(WEIGHTS);
    assert_has(&debugger.ask("break w if i = 2\ncontinue"), &["with turn=12", "called from model.mzn:3 with i=2"]);
    assert_eq!(debugger.ask("up\nprint x[i]").lines().next(), Some("var int: x[i] in 0..9"));
}

#[test]
fn a_fixed_loop_stops_only_for_a_condition_on_its_turn() {
    let mut debugger = Debugger::on("var 0..99: x;\nconstraint x > sum(i in 1..5)(i * i);");
    assert_eq!(debugger.ask("break 2 if i = 4\ncontinue\nprint i * i"), "int: i * i = 16\n");
    assert!(!debugger.ask("delete\nbreak 2\nrun").contains("in fixed code"));
}

#[test]
fn stopping_changes_nothing_in_the_result() {
    let mut debugger = Debugger::on(WEIGHTS);
    debugger.ask("break w\nbreak 1");
    debugger.repeat_to_the_end("continue", |own| _ = own.ask("where\ndiff\nsteps"));
    debugger.ask("save out.fzn");
    assert_eq!(debugger.folder.read("out.fzn"), compile(WEIGHTS, &[]).output());
}

#[test]
fn what_is_undefined_in_a_call_is_caught_with_its_frames() {
    let model = PICKS.replace("int: cap = total(3);\nvar 0..cap: x;", "var 0..9: x; constraint x < total(3);");
    assert_eq!(Debugger::on(&model).ask("catch undefined\ncontinue\nprint j"), "int: j = 4\n");
    assert_has(&compile(&model, &[]).err, &["warning", "with i=3, j=4"]);
}

#[test]
fn a_partial_operation_that_rules_out_values_is_caught() {
    let arrays = "array[1..4] of int: a = [5, 3, 8, 1]; array[0..1, 2..3] of int: m = array2d(0..1, 2..3, a);";
    for (constraint, reason) in [
        ("a[v] > 2", Some("the index can be 0..9, but the array has only 1..4")),
        ("a[v + 1] > 2", Some("the index can be 1..10, but the array has only 1..4")),
        ("a[v] > 2 \\/ b", Some("the index can be 0..9, but the array has only 1..4")),
        ("m[safe - 1, v] > 2", Some("the index can be 0..9, but the array has only 2..3")),
        ("20 div v = safe", Some("the divisor can be 0")),
        ("20 mod v = safe \\/ b", Some("the divisor can be 0")),
        ("a[safe] + m[safe - 1, safe + 1] > v div safe", None),
    ] {
        let mut debugger =
            Debugger::on(&format!("{arrays} var 0..9: v; var 1..2: safe; var bool: b;\nconstraint {constraint};"));
        debugger.ask("catch undefined");
        if let Some(reason) = reason {
            assert_has(&debugger.ask("continue"), &[&format!("undefined: {reason}"), "at model.mzn:2"]);
        }
        assert!(!debugger.ask("continue").contains("Breakpoint"), "{constraint}");
    }
}
