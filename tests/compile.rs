//! `flatstep compile`: its flags, its exit status, and faults that real models have shown.
mod common;

use common::{Folder, JOBSHOP, assert_has, compile};

#[test]
fn wrong_usage_is_status_2_and_names_the_nearest_step() {
    let run = compile("var 1..3: x;", &["--skip", "presolv"]);
    assert_eq!(run.status, Some(2));
    assert_has(&run.err, &["did you mean `presolve`?"]);
}

#[test]
fn an_error_shows_where_and_leaves_the_output_file_alone() {
    let folder =
        Folder::with(&[("model.mzn", "int: n = 2;\nconstraint assert(n > 2, \"too few\");"), ("out.fzn", "earlier")]);
    let error = folder.flatstep(&["compile", "model.mzn", "-o", "out.fzn"]).error();
    assert_has(&error, &["model.mzn:2:12: error: assertion failed: too few", "2 | constraint assert"]);
    assert_eq!(folder.read("out.fzn"), "earlier");
}

#[test]
fn an_error_in_a_loop_names_the_bindings_and_calls() {
    let model =
        "var 1..3: x;\npredicate p(int: k) = assert(k < 2, \"big\", x > k);\nconstraint forall(i in 1..2)(p(i));";
    assert_has(&compile(model, &[]).error(), &["model.mzn:3 with i=2 > p at model.mzn:2"]);
}

#[test]
fn stops_after_a_step_and_prints_minizinc() {
    let state =
        Folder::with(&[]).flatstep(&["compile", JOBSHOP[0], JOBSHOP[1], "--stop-after", "predicate-inlining"]).output();
    assert_has(&state, &[r"s_1_1 + 2 <= s_2_1 \/ s_2_1 + 3 <= s_1_1"]);
}

#[test]
fn what_a_pipeline_cannot_translate_is_refused_by_name() {
    let spec = ["--pipeline", "spec"];
    let conditional = compile("var 0..3: x; constraint x = if x > 1 then 3 else 0 endif;", &spec).error();
    assert_has(&conditional, &["model.mzn:1:29", "conditional-elimination"]);
    let partial = r"var 0..3: x; constraint x = 0 \/ 6 div x = 2;";
    assert_has(&compile(partial, &spec).error(), &["model.mzn:1:34", "partiality-guarding"]);
    assert_has(&compile(partial, &["--skip", "partiality-guarding"]).error(), &["partiality-guarding"]);
}

#[test]
fn a_free_local_variable_cannot_be_negated() {
    let model = "predicate even(var int: v) = let { var 0..9: h } in v = 2 * h; var 0..9: x; constraint not even(x);";
    assert_has(&compile(model, &[]).error(), &["`h` has no definition", "negated or mixed"]);
}

#[test]
fn a_solvers_predicate_is_reified_by_its_reif_form() {
    let model = r"predicate odd(var int: v); var 0..9: x; constraint odd(x) \/ x = 4;";
    assert_has(&compile(model, &[]).error(), &["odd_reif"]);
    let flatzinc = compile(&format!("predicate odd_reif(var int: v, var bool: b); {model}"), &[]).output();
    assert_has(&flatzinc, &["predicate odd_reif(var int: v,var bool: b);", "constraint odd_reif(x,holds_L1_1);"]);
}

#[test]
fn calls_of_a_total_function_share_its_variable() {
    let model = r"function var int: root(var int: v) :: promise_total = let { var 0..9: r; constraint r * r = v } in r;
        var {1, 4, 9}: x; constraint not (root(x) = 2) /\ root(x) != 3 - x;";
    assert_eq!(compile(model, &[]).output().matches("int_times").count(), 1);
}

#[test]
fn endless_recursion_is_an_error() {
    assert_has(&compile("predicate p(var int: v) = p(v); var 0..9: x; constraint p(x);", &[]).error(), &["endless"]);
    assert_has(&compile("function int: f(int: k) = f(k + 1); int: n = f(0);", &[]).error(), &["endless"]);
}

#[test]
fn generated_names_keep_clear_of_the_users() {
    let flatzinc = compile("array[1..2] of var 1..3: s; var 1..3: s_1; constraint s[1] < s_1;", &[]).output();
    assert_has(&flatzinc, &["int_lt(s__1,s_1)"]);
}

#[test]
fn a_computed_index_into_booleans_gets_a_variable() {
    let model = "array[1..4] of var bool: b; var 0..3: i; var bool: p; constraint p <-> b[1 + i];";
    assert_has(&compile(model, &[]).output(), &["array_var_bool_element(sum_L1_1,b,p)"]);
}

#[test]
fn fix_sees_through_an_array_of_names() {
    let model = "var 7..7: a; var 0..9: b; array[1..2] of var 0..9: m = [a, b]; int: k = fix(m[1]); constraint b = k;";
    assert_has(&compile(model, &[]).output(), &["var 7..7: b :: output_var = 7;"]);
}

#[test]
fn the_index_into_a_matrix_is_domain_consistent() {
    let model = "array[1..3, 1..3] of var 0..9: m; var 1..3: i; var 1..3: j; constraint m[i, j] = 4;";
    assert_has(&compile(model, &[]).output(), &["int_lin_eq([3,1,-1],[i,j,index_L1_1],3) :: domain"]);
}

#[test]
fn a_warm_start_takes_any_shape_but_needs_a_value_for_each_variable() {
    let start = |values: &str| {
        let model = format!("array[1..2, 1..2] of var 0..3: x;\nsolve :: warm_start(x, {values}) satisfy;");
        Folder::with(&[("m.mzn", &model)]).flatstep(&["compile", "m.mzn"])
    };
    assert_has(&start("[| 1, 2 | 3, 0 |]").output(), &[",[1,2,3,0])"]);
    assert_has(&start("[| 1, 2 |]").error(), &["m.mzn:2", "has 2 for 4"]);
}

#[test]
fn a_divisor_cannot_be_zero_by_its_domain() {
    let folder = Folder::with(&[("m.mzn", "var 0..7: d; var -1..1: e; constraint 127 div d > 5 mod e;")]);
    assert_has(&folder.flatstep(&["compile", "m.mzn"]).output(), &["var 1..7: d", "var {-1,1}: e"]);
}

#[test]
fn the_objective_in_json_is_a_variable_of_its_own() {
    for constraint in ["x = y", "x = 2 * y /\\ y = 1"] {
        let model = format!("var 0..5: y; var 0..5: x; constraint {constraint}; solve maximize x;");
        let json = Folder::with(&[("m.mzn", &model)]).flatstep(&["compile", "m.mzn", "--format", "json"]).output();
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        let objective = &json["variables"][json["solve"]["objective"].as_str().unwrap()];
        assert!(objective["domain"].is_array() && objective["rhs"].is_null(), "{json}");
    }
}

#[test]
fn models_for_the_ide_and_from_before_minizinc_1_2_compile() {
    let model = r#"include "ide/vis.mzn"; array[1..2] of var 1..2: x :: is_output;
        output vis_bar(x); output :: vis_server("a.html", 3) (x: x); output [show_cond(x[1] = 1, "one", x[2])];"#;
    let flat = Folder::with(&[("m.mzn", model)]).flatstep(&["compile", "m.mzn"]).output();
    assert!(flat.contains("output_array") && !flat.contains("is_output"), "{flat}");
}
