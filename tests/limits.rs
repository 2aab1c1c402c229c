//! Past a limit the refusal names the line and the flag; below it, size alone is no fault.
mod common;

use common::{Folder, assert_has, compile};

#[track_caller]
fn assert_refused(line: &str, flags: &[&str], flag: &str) {
    let message = compile(&format!("var 1..9: x;\n{line}"), flags).error();
    assert!(message.starts_with("model.mzn:2:") && message.contains(flag), "{line:.80}\n{message}");
}

#[test]
fn a_huge_loop_or_array_is_refused_before_it_starts() {
    for line in [
        "constraint forall(i in 1..1000000000000)(x != i);",
        "constraint forall(i in 1..1000000000000 where i < 3)(x != i);",
        "constraint forall(i, j, k in 1..10000)(x != i + j + k);",
        "constraint forall(i in 1..1000000)(exists(j in 1..1000000)(x != i + j));",
        "int: n = sum(i in 1..1000000000000)(i);",
        "int: n = sum(1..1000000000000);",
        "array[1..1000000, 1..1000000] of var bool: a;",
        "string: s = show({0} union 2..1000000000000);",
    ] {
        assert_refused(line, &[], "--max-size");
    }
}

#[test]
fn what_grows_as_it_goes_is_stopped() {
    for line in [
        "constraint forall(i in 1..100)(forall(j in 1..100)(x != i * j));",
        "string: s = join(\"----\", [\"a\" | i in 1..500]);",
        "function string: grow(string: s) = grow(s ++ s); string: s = grow(\"a\");",
        "function int: grow(array[int] of int: a) = grow(a ++ a); int: n = grow([1]);",
    ] {
        assert_refused(line, &["--max-size", "1000"], "--max-size");
    }
}

#[test]
fn endless_recursion_is_refused() {
    assert_refused("function int: f(int: n) = f(n + 1); int: n = f(0);", &[], "--max-recursion");
    for body in ["x > 0 /\\ p(n + 1)", "forall(i in 1..1)(p(n + x))", "forall(i in 1..2)(x > 0 \\/ p(n + x))"] {
        let line = format!("predicate p(var int: n) = {body}; constraint p(0);");
        assert_refused(&line, &["--max-recursion", "200"], "--max-recursion");
    }
}

#[test]
fn a_recursion_that_only_a_decision_could_end_is_refused() {
    for body in ["n * f(n - 1)", "f(n - 1) + f(n - 2)"] {
        let line = format!("function var int: f(var int: n) = if n > 1 then {body} else 1 endif; constraint f(x) = 6;");
        assert_refused(&line, &[], "--max-recursion");
    }
}

#[test]
fn a_long_recursion_that_ends_compiles() {
    let model = "array[1..3000] of var 0..1: x; constraint total(0, 3000) = 0;
        function var int: total(var int: sum, int: i) = if i = 0 then sum else total(sum + x[i], i - 1) endif;";
    assert_has(&compile(model, &[]).output(), &["solve satisfy"]);
}

#[test]
fn calls_that_ask_for_their_arguments_bounds_can_be_nested() {
    // Work that doubled with each level would never end.
    let model = "array[1..60] of var 0..3: x; solve maximize total(60);
        function var int: rise(var int: a, var int: b) =
            let { var lb(a)..ub(a) + ub(b): r; constraint r >= a /\\ r <= a + b } in r;
        function var int: total(int: i) = if i = 1 then x[1] else rise(total(i - 1), x[i]) endif;";
    assert_has(&compile(model, &[]).output(), &["var 0..180: "]);
}

#[test]
fn the_inverse_of_a_permutation_takes_linear_room() {
    let model = "include \"inverse_fn.mzn\"; array[1..50] of var 1..50: x; constraint inverse(x)[1] > 2;";
    assert!(compile(model, &[]).output().matches("constraint ").count() <= 100);
}

#[test]
fn deep_nesting_is_refused() {
    for (open, close) in [("(", ")"), ("[", "]"), ("-", ""), ("abs(", ")"), ("\"\\(", ")\""), ("", "*x")] {
        let depth = if open.starts_with('"') { 5_000 } else { 100_000 };
        assert_refused(
            &format!("constraint {}x{} > 0;", open.repeat(depth), close.repeat(depth)),
            &[],
            "--max-nesting",
        );
    }
}

#[test]
fn the_flags_raise_and_lower_the_limits() {
    let deep = format!("var 1..9: x; constraint {}x{} > 3;", "(".repeat(6_000), ")".repeat(6_000));
    assert_has(&compile(&deep, &["--max-nesting", "7000"]).output(), &["var 4..9: x"]);
    let recursive = "function int: f(int: n) = if n = 0 then 0 else 1 + f(n - 1) endif; var 1..f(30000): x;";
    assert_has(&compile(recursive, &["--max-recursion", "40000"]).output(), &["var 1..30000: x"]);
    assert_has(&compile(recursive, &["--max-file-size", "10"]).error(), &["model.mzn", "--max-file-size"]);
}

#[test]
fn a_limit_that_no_stack_can_serve_is_refused() {
    let mut options = flatstep::Options::default();
    options.limits.nesting = 1 << 40;
    assert!(flatstep::compile(&options).is_err_and(|error| error.is_usage() && error.to_string().contains("stack")));
    assert!(flatstep::Session::open(&options).is_err());
}

#[test]
fn a_long_sum_is_not_nesting() {
    let sum = ["x", " + 2*y", " - x"].concat() + &" + y - x + x".repeat(33_332);
    let flatzinc = compile(&format!("var 0..1: x; var 0..9: y; constraint {sum} <= 99999;"), &[]).output();
    assert_has(&flatzinc, &["var 0..2: y"]);
}

#[test]
fn a_refusal_leaves_the_debugger_where_it_was() {
    let folder =
        Folder::with(&[("model.mzn", "int: n = 1000000000000; var 1..9: x; constraint forall(i in 1..n)(x != i);")]);
    let mut options = flatstep::Options::default();
    options.files.push(folder.path("model.mzn"));
    let mut session = flatstep::Session::open(&options).unwrap();
    let mut reply = |line: &str| session.execute(&line.parse().unwrap()).to_string();
    let source = reply("list");
    assert_has(&reply("continue"), &["model.mzn:1:", "--max-size"]);
    assert_has(&reply("list"), &["forall(i in 1..1000000000000)"]);
    reply("restart");
    assert_eq!(reply("list"), source);
}
