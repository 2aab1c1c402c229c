//! Annotations reach what their holders become, and the debugger says where they are.
use crate::common::{Folder, assert_has, compile};
use crate::{Debugger, constraints};

const SETS: &str = "var set of {1, 3}: s; var 0..2: n; var bool: b; constraint card(s) = n;";

fn solve_item(model: &str, flags: &[&str]) -> String {
    let folder = Folder::with(&[("model.mzn", model), ("lib/redefinitions.mzn", "include \"nosets.mzn\";")]);
    folder.flatstep(&[&["compile", "model.mzn"], flags].concat()).output().lines().last().unwrap().to_string()
}

#[test]
fn a_name_reaches_every_constraint_that_its_own_becomes() {
    let names =
        "array[1..3] of var 1..3: x; array[1..2, 1..2] of var 0..5: m; var 0..3: i; var 0.0..9.0: f; var opt 0..2: o;";
    for body in [
        "m[x[1], x[2]] > x[3]",
        r"i = 0 \/ x[i] div i = 2",
        "[0.5, 2.5, f][i] > 1.0",
        "let { var int: t = x[1] * x[2]; array[1..2] of var int: a = [t + 1, abs(t - 4)] } in a[1] != a[2] * i",
        r"i = 0 \/ (if x[1] * x[2] > 2 then x[i] else 6 div i endif) = 2",
        "count(x, i) * i >= 2",
    ] {
        let with = |constraint: &str| compile(&format!("include \"globals.mzn\"; {names} {constraint}"), &[]).output();
        let (flatzinc, own) = (with(&format!("constraint :: \"mine\" ({body});")), constraints(&with("")).len());
        let unnamed = constraints(&flatzinc).into_iter().filter(|line| !line.contains("\"mine\"")).count();
        assert!(unnamed == own && flatzinc.contains("\"mine\""), "{body}:\n{flatzinc}");
    }
}

#[test]
fn the_long_names_of_strengths_become_those_that_solvers_read() {
    let model = "array[1..3] of var 0..9: x;
        constraint (x[1] + x[2] = x[3]) :: domain_propagation :: domain;
        constraint (x[1] * x[2] != x[3]) :: bounds_propagation;";
    let flatzinc = compile(model, &[]).output();
    assert!(!flatzinc.contains("_propagation") && flatzinc.matches(":: domain").count() == 1, "{flatzinc}");
    assert_eq!(flatzinc.matches(":: bounds").count(), 2, "{flatzinc}");
    assert_has(&Debugger::on(model).ask("continue\nannotations"), &["bounds_propagation on", "now on int_times("]);
}

#[test]
fn annotate_goes_through_the_policy_and_the_ledger() {
    let model = "annotation hint(int: k); array[1..2] of var 0..9: x;
        predicate hinted(var int: v, int: k) = annotate(v, hint(k)); constraint hinted(x[2], 4) /\\ annotate(x[1], hint(7));";
    let mut debugger = Debugger::on(model);
    assert_has(&debugger.ask("continue\nannotations"), &["now on x_1", "now on x_2"]);
    assert_has(&compile(model, &[]).output(), &["x_1 :: hint(7)", "x_2 :: hint(4)"]);
    let replies = debugger.ask("policy builtin-evaluation annotate delete\ncontinue\nannotations");
    assert_has(&replies, &["deleted by builtin-evaluation at annotate"]);
}

#[test]
fn what_a_name_or_a_call_stands_for_is_followed() {
    let names = "array[1..2] of var opt 1..3: o; array[1..2] of var 1..3: x; ann: plan = first(x);
        function ann: first(array[int] of var int: v) = int_search(v, input_order, indomain_min);";
    for search in ["int_search(o, input_order, indomain_min)", "plan", "first(x)"] {
        let reply = Debugger::on(&format!("{names}\nsolve :: {search} satisfy;")).ask("continue\nannotations");
        assert_has(&reply, &["now on solve", "expanded by"]);
    }
}

#[test]
fn a_search_on_sets_becomes_one_on_their_members() {
    for (choice, wanted) in [
        ("indomain_min", "[s__has_1,s__has_3],input_order,indomain_max"),
        ("indomain_max", "[s__has_3,s__has_1],input_order,indomain_max"),
        ("outdomain_min", "[s__has_1,s__has_3],input_order,indomain_min"),
    ] {
        let model = format!("{SETS} solve :: set_search([s], input_order, {choice}) satisfy;");
        assert_has(&solve_item(&model, &["-G", "lib"]), &[&format!("bool_search({wanted}")]);
        assert_has(&solve_item(&model, &["--pipeline", "mip"]), &[&format!("int_search({wanted}")]);
    }
}

#[test]
fn a_sequence_loses_only_what_cannot_be_translated_and_says_so() {
    let model = format!("{SETS}\nsolve :: warm_start_array([warm_start([s], [{{1}}]), warm_start([n], [1])]) satisfy;");
    assert_has(&solve_item(&model, &["-G", "lib"]), &["warm_start_array([warm_start([n],[1])])"]);
    let reply = Debugger::on(&model).ask("pipeline mip\ncontinue\nannotations");
    assert_has(&reply, &["now on solve", "deleted by set-refinement at untranslatable"]);
}
