//! What patterns match, what guards allow and what bodies build.
use crate::common::assert_has;
use crate::{compile_with, items, rewritten, rule_file};

const DECLARATIONS: &str = "var 0..9: x; var 0..9: y; var 0..9: z; var bool: p; var bool: q;";

/// The rules, and constraints before and after; the same if there is no second.
const CASES: &[(&[&str], &str, Option<&str>)] = &[
    // Order and brackets.
    (&["X + X <=> 2 * X"], "x + (y + z) + x > 3", Some("2*x + y + z > 3")),
    (&["X - X <=> 0"], "x * y + z - y * x > 3", Some("0 + z > 3")),
    (&["abs(0 + X) <=> X"], "abs(x + 0 + y) > 3", Some("x + y > 3")),
    (&[r"A /\ not A <=> false"], r"q \/ (not p /\ x > 1 /\ p)", Some(r"q \/ (false /\ x > 1)")),
    (&["X < 3 <=> X <= 2"], "3 < x", None),
    (&["X + X <=> 2 * X"], "_ + x + _ > 3", None),
    (&["x + Y <=> Y"], "y + z > x + z", Some("y + z > z")),
    (
        &["bool2int(P) <=> if P then 1 else 0 endif", "min(X, X) <=> X"],
        "min(x, x) > p",
        Some("x > if p then 1 else 0 endif"),
    ),
    // The context.
    (&[r"X < Y \ X > Y <=> false"], r"(x < y \/ p) /\ (x > y \/ q)", None),
    (&[r"X < Y \ X > Y <=> false"], r"p \/ (x < y /\ (q -> x > y))", Some(r"p \/ (x < y /\ (q -> false))")),
    (&[r"X < Y \ X < Y <=> true"], r"x < y /\ x < y", Some(r"true /\ x < y")),
    (&[r"X < Y; Y < Z \ X < Z <=> true"], r"x < z /\ x < y /\ y < z", Some(r"true /\ x < y /\ y < z")),
    (
        &[r"var L..U: X \ X >= C <=> C <= L | true"],
        "let { var 2..5: h } in h >= 2 -> x >= 1",
        Some("let { var 2..5: h } in true -> x >= 1"),
    ),
    // Guards.
    (&["abs(X) <=> lbound(X) >= 0 | X"], "abs(x) > abs(x - y)", Some("x > abs(x - y)")),
    (&["X > C <=> not (C < 0) | X >= C !+ 1"], r"x > y \/ x > 2", Some(r"x > y \/ x >= 3")),
    (
        &["X div C <=> is_even(C) | X", "is_even(0) <=> true", "is_even(N) <=> N > 1 | is_even(N !- 2)"],
        "x div 4 > y div 3",
        Some("x > y div 3"),
    ),
    // Bodies.
    (&["X div Y <=> is_par(X) | eval(X div Y)"], "x > 7 div 2 + 1 div 0", Some("x > 3 + 1 div 0")),
    (
        &["abs(X) <=> max(X, -X)"],
        "abs(let { var 0..1: h } in h) > abs(y)",
        Some("abs(let { var 0..1: h } in h) > max(y, -y)"),
    ),
    (
        &["forall([A, B ! Rest]) <=> forall([B ! Rest]) /\\ A"],
        "forall([p, q, x > 1])",
        Some(r"forall([x > 1]) /\ q /\ p"),
    ),
    (&["3 <=> x"], "forall(i in 1..3)(y != i)", None),
    (&["constraint X != Y <=> X < Y"], r"x != y /\ (p -> y != z)", Some(r"x < y /\ (p -> y != z)")),
    // Annotations.
    (&["X + 0 <=> X"], "((x + 0) :: bounds > y) :: domain", Some("(x :: bounds > y) :: domain")),
    (&["(X = Y) :: domain <=> X <= Y"], r"(x = y) :: bounds :: domain /\ y = z", Some(r"(x <= y) :: bounds /\ y = z")),
    (&["not (X < Y) <=> X >= Y"], "not (x < y) :: domain", Some("x >= y")),
];

#[test]
fn each_rule_gives_its_result() {
    let mut wrong = Vec::new();
    for (rules, before, after) in CASES {
        let found = rewritten(rules, &format!("{DECLARATIONS} constraint {before};")).replace(DECLARATIONS, "");
        if found != format!(" constraint {};", after.unwrap_or(before)) {
            wrong.push(format!("{rules:?} on {before} gave{found}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn a_body_adds_fresh_variables_and_constraints_with_the_annotations() {
    let rule = r"abs(X) <=> is_total(X) | var 0..ubound(abs(X)): D; constraint D >= X /\ D >= -X; D";
    assert_eq!(
        rewritten(&[rule], "var -3..2: x; constraint abs(x) :: domain + abs(x + 5) < 6;"),
        r"var -3..2: x; var 0..3: d_L1_1; var 0..7: d_L1_2; constraint d_L1_1 :: domain + d_L1_2 < 6; constraint (d_L1_1 >= x /\ d_L1_1 >= -x) :: domain; constraint d_L1_2 >= x + 5 /\ d_L1_2 >= -(x + 5);"
    );
    let in_loop = "array[1..2] of var -3..2: x; constraint forall(i in 1..2)(abs(x[i]) < 2);";
    assert_eq!(rewritten(&[rule], in_loop), in_loop);
}

#[test]
fn a_set_and_a_policy_decide_on_annotations() {
    let model = "var 0..9: x; constraint not (x < 3) :: domain;";
    let file =
        rule_file("", &["not (X < Y) <=> X >= Y"]).replace("rules: [", r#"annotations: {"inner": "keep"}, rules: ["#);
    assert_has(&compile_with(&file, model, &["--stop-after", "own"]).output(), &["(x >= 3) :: domain"]);
    let policy = r#"(version: 1, treatments: {"own": {"inner": "delete"}})"#;
    let folder = crate::Folder::with(&[("r.ron", &file), ("m.mzn", model), ("p.ron", policy)]);
    let run =
        folder.flatstep(&["compile", "m.mzn", "--rules", "r.ron", "--policy", "p.ron", "--warn-lost-annotations"]);
    assert_has(&run.err, &["`domain` does not reach", "deleted by own at inner (set to delete)"]);
}

#[test]
fn rules_reach_definitions_functions_the_objective_and_the_search() {
    let model = "var 0..9: x; var int: y = x + 0; predicate p(var int: v) = v + 0 > 1; constraint p(y);
        solve :: int_search([x], input_order, indomain_min, complete) minimize x + 0;";
    let rules = ["X + 0 <=> X", "int_search(V, input_order, C, S) <=> int_search(V, first_fail, C, S)"];
    let state = compile_with(&rule_file("", &rules), model, &["--stop-after", "own"]).output();
    assert!(!state.contains("+ 0") && state.contains("first_fail"), "{state}");
}

#[test]
fn the_objective_stays_a_decision() {
    let model = "var 1..3: x; constraint x = 2; solve minimize x;";
    assert_eq!(rewritten(&[r"X = C \ X <=> C"], model), model);
}

#[test]
fn no_name_comes_to_be_defined_by_itself() {
    let declarations = "var 0..9: x; var int: y = x + 1; var int: z = y - 2; int: n = 3;";
    assert_eq!(
        rewritten(
            &[r"X = C \ X <=> C", "par int: N = 3 <=> int: N = N"],
            &format!("{declarations} constraint x + 1 = z;")
        ),
        format!("{declarations} constraint x + 1 = z;")
    );
}

#[test]
fn a_declaration_can_be_stated_again() {
    let rule = r"X >= C \ var L..U: X <=> is_int(C) /\ C > L | var C..U: X";
    assert_eq!(rewritten(&[rule], "var 0..9: x; constraint x >= 4;"), "var 4..9: x; constraint x >= 4;");
}

#[test]
fn a_body_calls_the_library_the_model_and_the_files_own_declarations() {
    let fields = r#"includes: ["all_different.mzn"], declarations: "predicate native(array[int] of var int: xs);","#;
    let rules = [r"X != Y /\ Y != Z /\ X != Z <=> all_different([X, Y, Z])", "X * Y = Z <=> native([X, Y, twice(Z)])"];
    let model = format!(
        r"{DECLARATIONS} int: two = 2; function var int: twice(var int: v) = two * v; constraint y != z /\ x != y /\ x != z /\ x * y = z;"
    );
    let file = rule_file(fields, &rules);
    assert_has(&items(&compile_with(&file, &model, &["--stop-after", "own"]).output()), &["all_different([x, y, z])"]);
    let late = file.replace("sets:", r#"transformations: [(name: "main", stages: ["own"], after: "lowering")], sets:"#);
    assert_has(
        &compile_with(&late, &model, &[]).output(),
        &["constraint native([x,y,", "int_ne(x,y)", "int_lin_eq([2,-1]"],
    );
}

#[test]
fn a_long_sum_is_searched_by_its_index() {
    let model = "array[1..9000] of var 0..1: x; constraint x[7] + sum(i in 1..9000)(x[i]) >= 2;";
    let file =
        rule_file(r#"transformations: [(name: "main", stages: ["own"], after: "flattening")],"#, &["X + X <=> 2 * X"]);
    // Trying every pair would pass `most_tries`.
    assert_has(&compile_with(&file, model, &["--stop-after", "own"]).output(), &["2*x_7 + x_1 + "]);
}

#[test]
fn a_rule_goes_on_along_the_operands() {
    let after = |rule: &str, constraint: &str| {
        let all = rewritten(&[rule], &format!("{DECLARATIONS} constraint {constraint};"));
        all.split("constraint ").nth(1).unwrap().to_string()
    };
    assert_eq!(after("X + 0 <=> X", "0 + x + 0 + 0 + y + 0 + z + 0 > 3"), "x + y + z > 3;");
    assert_eq!(after("X + X <=> 2 * X", "x + y + z + y + x + 1 + z > 3"), "2*x + 2*y + 2*z + 1 > 3;");
    assert_eq!(
        after(r"A + B <=> is_int(A) /\ is_int(B) | eval(A + B)", "1 + x + 2 + 3 + y + 4 + 5 > z"),
        "15 + x + y > z;"
    );
    assert_eq!(
        after(r"A /\ (A \/ B) <=> A", r"(p \/ q) /\ p /\ x > 1 /\ (p \/ y > 1) /\ (p \/ z > 1)"),
        r"p /\ x > 1;"
    );
}
