//! Equal calls of a recursive function on decisions are flattened once.
use crate::common::{Folder, assert_has, compile};

/// The result and the body of `f`, and a test of it.
const RECURSIONS: [(&str, &str, &str); 7] = [
    ("var int", "if i <= 2 then x[i] else max(f(x, i - 1), f(x, i - 2) + x[i]) endif", "f(x, n) = 3"),
    ("var int", "if i <= 2 then 2 div x[i] else min(f(x, i - 1), f(x, i - 2) + x[i]) endif", "f(x, n) = 2"),
    ("var int", "if i <= 1 then x[i] elseif x[i] > 0 then f(x, i - 1) else f(x, i - 2) + 1 endif", "f(x, n) = 2"),
    ("var int", "if i <= 1 then x[1] else max(k in 1..i - 1)(f(x, k) - x[i]) endif", "f(x, n) = 1"),
    (
        "var opt int",
        "if i > 2 then f(x, i - 1) default f(x, i - 2) elseif x[i] > 0 then i else <> endif",
        "f(x, n) = 2",
    ),
    ("var bool", r"if i <= 2 then x[i] > 0 else x[i] != x[i - 1] /\ f(x, i - 1) /\ f(x, i - 2) endif", "f(x, n)"),
    ("var bool", r"if i <= 2 then x[i] > 0 else (f(x, i - 1) xor f(x, i - 2)) \/ x[i] = 0 endif", "f(x, n)"),
];

fn model(n: usize, result: &str, body: &str, constraint: &str) -> String {
    format!(
        "int: n = {n}; array[1..n] of var 0..2: x; var bool: holds;
        function {result}: f(array[int] of var int: x, int: i) = {body};\nconstraint {constraint};\n"
    )
}

#[test]
fn the_size_follows_the_number_of_distinct_calls() {
    for (result, body, test) in RECURSIONS {
        for constraint in [test.to_string(), format!("holds <-> {test}")] {
            let count = compile(&model(40, result, body, &constraint), &[]).output().matches("constraint").count();
            assert!(count < 4000, "{count} constraints for {body} in {constraint}");
        }
    }
}

#[test]
#[ignore = "needs fzn-gecode"]
fn shared_calls_have_the_values_that_evaluation_gives() {
    for (result, body, test) in RECURSIONS {
        let solve = |constraint: &str| {
            let fixed = format!("function {}: f(array[int] of int: x, int: i) = {body};", result.replace("var ", ""));
            let output = format!(r#"output ["\(x) \(holds) \(({}) = fix(holds))"];"#, test.replace("(x", "(fix(x)"));
            let text = model(5, result, body, constraint) + &fixed + &output;
            Folder::with(&[("model.mzn", &text)]).flatstep(&["solve", "model.mzn", "-a", "-G", "std"]).output()
        };
        let (anywhere, at_root) = (solve(&format!("holds <-> {test}")), solve(&format!(r"holds /\ {test}")));
        assert_eq!(anywhere.matches("true\n").count(), 243, "{body}");
        assert_eq!(at_root.matches("true true\n").count(), anywhere.matches("true true\n").count(), "{body}");
        assert!(!at_root.contains("false"), "{body}");
    }
}

#[test]
fn a_deep_recursion_through_let_takes_one_round() {
    let body = "if i = 1 then x[1] else let { var int: p = f(x, i - 1) } in max(p, x[i] + holds) endif";
    assert_has(&compile(&model(900, "var int", body, "f(x, n) = 1"), &[]).output(), &["int_max"]);
}

#[test]
fn an_endless_recursion_is_refused_with_its_cause() {
    for (body, cause) in [
        ("if v > 0 then p(v - 1) else true endif", "`v > 0` depends on a decision"),
        (r"v <= 0 \/ p(v - 1)", "`v <= 0` depends on a decision"),
        (r"v > 0 \/ p(v)", "comes back to the same arguments"),
        (r"v > 0 /\ p(v)", "endless"),
    ] {
        let model = format!("var 0..9: x; predicate p(var int: v) = {body}; constraint p(x);");
        assert_has(&compile(&model, &["--max-recursion", "200"]).error(), &["model.mzn:1:", cause]);
    }
}

#[test]
fn each_link_of_a_chain_of_calls_has_the_bounds_of_the_one_before() {
    let model = "array[0..40] of var int: x; constraint x[0] in 0..5;
        function var int: other(var int: a) = let { var lb(a)..ub(a) + 1: r; constraint r != a } in r;
        constraint forall(i in 1..40)(x[i] = other(x[i - 1]));";
    assert_has(&compile(model, &["--stop-after", "predicate-inlining"]).output(), &["var 0..45: x_40;"]);
}
