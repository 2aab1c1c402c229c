//! Models whose solutions are known, of the kinds where an argument's domain or a late answer can go astray.
use crate::common::Folder;

/// The values of `x` in all solutions, in order.
fn values_of_x(model: &str) -> Vec<i64> {
    let folder = Folder::with(&[("model.mzn", &format!("{model}\noutput [\"\\(x)\\n\"];"))]);
    let mut values: Vec<_> =
        folder.flatstep(&["solve", "model.mzn", "-a"]).output().lines().flat_map(str::parse).collect();
    values.sort_unstable();
    values.dedup();
    values
}

#[test]
#[ignore = "needs fzn-gecode"]
fn a_parameters_domain_is_checked_where_the_call_stands() {
    // Each holds for x = 0, and is undefined or false for 1 and 2.
    let total = |params: &str, body: &str| format!("function var int: f({params}) :: promise_total = {body};");
    let definitions = [
        (total("var 0..1: a", "a + 1"), "f(x) = 1"),
        (total("var {0, 2}: a", "6 div (a - 1)"), "f(x) = -6"),
        (total("int: n, var 0..1: a", "[5, 6][a + n]"), "f(1, x) = 5"),
        (total("array[int] of var 0..1: a", "sum(a)"), "f([1, x]) = 1"),
        (total("var set of 0..1: s", "sum(k in s)(k)"), "f({x}) = 0"),
        (total("var opt 0..1: a", "deopt(a)"), "f(x) = 0"),
        (total("tuple(var 0..1, var bool): t", "t.1"), "f((x, true)) = 0"),
        (total("var 0.0..1.5: a", "bool2int(a > 0.5)"), "f(int2float(x)) = 0"),
        ("predicate p(var 0..1: a) = a != 1; predicate p_reif(var int: a, var bool: r) = r <-> a != 1;".into(), "p(x)"),
        ("predicate p(var int: a) = a = 0; predicate p_reif(var 0..1: a, var bool: r) = r <-> a = 0;".into(), "p(x)"),
        ("predicate p(var 0..1: a) = a != 1; predicate p_imp(var int: a, var bool: r) = r -> a != 1;".into(), "p(x)"),
    ];
    for (definition, test) in definitions {
        let with = |constraint: String| values_of_x(&format!("var 0..2: x; {definition} constraint {constraint};"));
        assert_eq!(with(test.into()), [0], "{definition}");
        assert_eq!(with(format!(r"({test}) \/ x = 1")), [0, 1], "{definition}");
        assert_eq!(with(format!(r"({test}) \/ x = 2")), [0, 2], "{definition}");
        assert_eq!(with(format!("not ({test})")), [1, 2], "{definition}");
        assert_eq!(with(format!("({test}) xor x = 2")), [0, 2], "{definition}");
    }
}

#[test]
fn a_solvers_predicate_gets_an_argument_inside_its_domain() {
    let model = "predicate native(var 0..1: a); var 0..5: x; constraint native(x); constraint native(x + 0 * x);";
    crate::common::assert_has(&crate::common::compile(model, &[]).output(), &["var 0..1: x", "native("]);
}

#[test]
#[ignore = "needs fzn-gecode"]
fn values_and_guards_share_one_answer_about_a_set_that_narrows() {
    // The second constraint narrows `i`, and so the set, in the round after the first is looked at.
    let names = "array[1..2] of set of int: near = [{1, 2, 5}, {2, 5}]; var 1..2: i; var 0..9: x;
        constraint forall(k in 1..1)(i != k);";
    for (value, wanted) in [
        ("min(k in near[i])(k)", 2),
        ("max(k in near[i])(9 - k)", 7),
        ("min(j in 1..2, k in near[i] where k > j)(k + j)", 3),
        ("sum(j in {k + 1 | k in near[i]})(j)", 9),
        ("min(near[i])", 2),
        ("card({k | k in dom(i) where k = i})", 1),
        ("bool2int(min(k in near[i])(int2float(k)) > 1.5)", 1),
    ] {
        assert_eq!(values_of_x(&format!("{names} constraint x = {value};")), [wanted], "{value}");
    }
}

#[test]
#[ignore = "needs fzn-gecode"]
fn an_undefined_element_of_an_argument_fails_the_call() {
    let names = "include \"increasing.mzn\"; var 0..1: x;";
    let call = "increasing([x * x, min(k in 1..0)(x)])";
    assert_eq!(values_of_x(&format!("{names} constraint {call};")), [0; 0]);
    assert_eq!(values_of_x(&format!(r"{names} constraint {call} \/ x = 1;")), [1]);
}

#[test]
fn an_optional_may_stand_beside_a_solvers_global() {
    let folder = Folder::with(&[
        (
            "model.mzn",
            "include \"increasing.mzn\"; var opt 0..1: o; var 0..3: x; constraint increasing([x, o default 0]);",
        ),
        ("lib/fzn_increasing_int.mzn", "predicate fzn_increasing_int(array[int] of var int: x);"),
    ]);
    crate::common::assert_has(
        &folder.flatstep(&["compile", "model.mzn", "-G", "lib"]).output(),
        &["constraint fzn_increasing_int("],
    );
}

#[test]
#[ignore = "needs fzn-gecode"]
fn the_shape_of_an_array_waits_for_the_answers_that_decide_it() {
    // The loop narrows `y` in the round after the arrays are first looked at.
    let names = "var 0..3: y; var 0..9: x; constraint forall(k in 2..3)(forall(j in k..k)(y != j)); constraint y = 1;";
    let bits = "function array[int] of var int: ones(var int: v) = \
        let { array[lb(v)..ub(v)] of var 1..1: each } in each;";
    for array in ["[y | k in 0..3 where k in dom(y)]", "[y | k in dom(y)] ++ [y]", "ones(y)"] {
        let agree = "sum(i in index_set(a))(a[i]) = length(a) /\\ x = 1";
        let local = format!("{names} {bits} constraint let {{ array[int] of var int: a = {array} }} in {agree};");
        let global = format!("{names} {bits} array[int] of var int: a = {array}; constraint {agree};");
        assert_eq!((values_of_x(&local), values_of_x(&global)), (vec![1], vec![1]), "{array}");
    }
    let zeros = r#"include "alldifferent_except_0.mzn"; var 0..1: x;
        constraint alldifferent_except_0([bool2int(x = 0), 0, 0]) :: domain;"#;
    assert_eq!(values_of_x(zeros), [0, 1]);
}

#[test]
#[ignore = "needs fzn-gecode"]
fn only_a_let_that_is_written_around_a_total_body_holds_at_the_root() {
    let with = |body: &str| {
        values_of_x(&format!("var 0..1: x; predicate p(int: k) :: promise_total = {body}; constraint x = 0 \\/ p(1);"))
    };
    assert_eq!(with(r"k = 0 \/ (let { constraint x < 0 } in true)"), [0]);
    assert_eq!(with("if k = 0 then false else let { var 0..1: y; constraint y = x } in y = 1 endif"), [0, 1]);
    assert_eq!(with(r#"assert(k > 0, "", let { var 0..1: y; constraint y = x } in y = 0)"#), [0]);
}

#[test]
fn an_undefined_variable_of_a_saved_state_fails_the_model() {
    let model = "var int: g :: var_is_introduced = 2 div 0;";
    crate::common::assert_has(&crate::common::compile(model, &[]).output(), &["bool_eq(false,true)"]);
}

#[test]
fn an_alias_of_a_fixed_set_is_refined() {
    let model = r#"include "nosets.mzn"; include "partition_set.mzn"; var 1..2: x;
        array[0..2] of set of int: near = [0: {0, 3}, {1, 2, 3}, {2, 3}]; constraint partition_set([{2}, near[x]], 0..1);"#;
    crate::common::assert_has(&crate::common::compile(model, &[]).output(), &["bool_eq(false,true)"]);
}

#[test]
fn an_undefined_source_of_a_loop_makes_it_false() {
    let names = "var 0..1: x; array[0..1] of set of int: near = [0: {0, 3}, {1, 2}]; array[0..1] of int: t = [0: 4, 5];
        function var int: f(var int: k) = x - max(j in near[k])(0);";
    let flatzinc = |constraint| crate::common::compile(&format!("{names} constraint {constraint};"), &[]).output();
    for constraint in ["0 != f(-2)", "forall(k in [min(j in 1..0)(x), 0])(true)"] {
        crate::common::assert_has(&flatzinc(constraint), &["bool_eq(false,true)"]);
    }
    crate::common::assert_has(&flatzinc("not forall(k in [0, t[x + 1]])((n: k, on: true).on)"), &["var 1..1: x"]);
}

#[test]
fn an_alias_is_declared_after_the_fixed_variable_that_it_names() {
    let model = r"var set of 0..1: s;
        array[int] of var opt int: o = [if 0 in {2} intersect s then let { var 0..1: v } in v else <> endif, 0];
        constraint let { array[int] of var bool: kept = [occurs(v) | v in o] } in max(o) >= 1 /\ exists(kept);";
    let flatzinc = crate::common::compile(model, &[]).output();
    assert!(flatzinc.find("var bool: o_1__occurs").unwrap() < flatzinc.find("= o_1__occurs;").unwrap(), "{flatzinc}");
}

#[test]
fn bounds_wait_for_an_array_whose_elements_may_change() {
    let model = "var 0..3: x; array[int] of var int: a = [x + k | k in dom(x)]; var int: y = a[1]; var int: z = y + 1;
        constraint forall(k in dom(z) where k > 1)(z != k);";
    crate::common::assert_has(&crate::common::compile(model, &[]).output(), &["x :: output_var = 0;"]);
}

#[test]
#[ignore = "needs fzn-gecode"]
fn a_let_parameter_has_one_value_for_all_its_uses() {
    let model = r#"include "alldifferent_except_0.mzn"; var 0..1: x;
        function var opt int: o() = if x > 0 then x else <> endif;
        constraint alldifferent_except_0([min([o(), max_weak([o(), o()])]) - 1, 0, 1]);"#;
    assert_eq!(values_of_x(model), [1]);
}

#[test]
fn a_fixed_field_stays_fixed_while_it_is_held_to_its_domain() {
    let model = "var 0..1: x; constraint false <-> is_on((n: 1, on: 0 > x));
        predicate is_on(record(var {0, 2}: n, var bool: on): a) :: promise_total = a.on;";
    let mut debugger = crate::Debugger::on(model);
    let whole = crate::common::compile(model, &[]).output();
    assert!(crate::constraints(&whole).is_empty(), "{whole}");
    for _ in 0..30 {
        debugger.ask("stepi\nsave state.mzn");
        assert_eq!(
            crate::constraints(&crate::common::compile(&debugger.folder.read("state.mzn"), &[]).output()).len(),
            0
        );
    }
}
