//! The `mip` pipeline: its linear forms against direct evaluation, its refusals, LP files and CBC.
#[path = "../common/mod.rs"]
mod common;
mod forms;
mod linear_solver;
mod solving;

use std::collections::BTreeSet;

use common::{Folder, assert_has, compile};

fn linear_flatzinc(text: &str, skip: Option<&str>) -> Result<String, flatstep::Error> {
    let (folder, mut options) = (Folder::with(&[("model.mzn", text)]), flatstep::Options::default());
    options.files.push(folder.path("model.mzn"));
    options.pipeline = Some("mip".into());
    options.skip.extend(skip.map(String::from));
    flatstep::compile(&options)
}

#[test]
fn m_is_the_least_that_the_bounds_allow() {
    let model = r"var 0..10: x; var 0..10: y; constraint x - y <= -2 \/ x - y >= 5;";
    let lp = compile(model, &["--pipeline", "mip", "--format", "lp"]).output();
    assert_has(&lp, &["x - y + 12 holds_L1_1 <= 10", "- x + y - 15 holds_L1_1 <= -5"]);
}

#[test]
fn refuses_by_name_what_has_no_linear_form() {
    let cases = [
        (r"var int: x; constraint x * 2 <= 3 \/ x >= 9;", "`x * 2 <= 3` has no linear form: `x` needs finite bounds"),
        ("var int: x; var 0..5: y; constraint x * y = y;", "`x * y = y` has no linear form: `x` needs finite bounds"),
        ("var 0.0..1.0: x; constraint x * x = 0.5;", "it multiplies or divides two float variables"),
        ("var 0.0..1.0: x; constraint sin(x) = 0.5;", "`sin(x) = 0.5` has no linear form: it needs `float_sin`"),
        ("var 0.0..1.0: x; var 0.0..1.0: y; constraint x < y;", "a strict inequality between floats"),
        ("predicate own(var int: v); var 0..1: x; constraint own(x);", "`own` has no body"),
        ("var set of 1..9999999: s;", "cannot be turned into Booleans: a set may have at most 100000 possible members"),
    ];
    for (model, message) in cases {
        assert_has(&compile(model, &["--pipeline", "mip"]).error(), &["model.mzn:1:", message]);
    }
}

#[test]
fn an_lp_file_needs_a_linear_model() {
    let error = compile("var 1..5: x; var 1..5: y; constraint x != y;", &["--format", "lp"]).error();
    assert_has(&error, &["int_ne(x, y) is not part of a linear program", "--pipeline mip"]);
}

#[test]
fn an_lp_file_has_the_models_names_and_the_objectives_constant() {
    let model = "array[1..2] of var 0..4: x; var 0..9: end; var bool: 'a b'; var float: free;
        constraint x[1] + x[2] + 'a b' <= end /\\ free >= 0.5 * end; solve maximize 3 * x[1] + 100;";
    insta::assert_snapshot!(compile(model, &["--pipeline", "mip", "--format", "lp"]).output());
}

#[test]
fn a_pipeline_shares_the_stages_of_another() {
    let pipeline = r#"(version: 1, name: "half", extends: "mip", stages: [Shared(through: "gamma-formulation")])"#;
    let model = r"var 0..99: x; constraint x <= 2 \/ x >= 97;";
    let folder =
        Folder::with(&[("half.ron", pipeline), ("bad.ron", &pipeline.replace("gamma-f", "gama-f")), ("m.mzn", model)]);
    let state = folder.flatstep(&["compile", "m.mzn", "--pipeline", "half.ron", "--format", "mzn"]).output();
    assert_has(&state, &["sum(bool2int([x <= 2, 97 <= x])) >= 1"]);
    let error = folder.flatstep(&["compile", "m.mzn", "--pipeline", "bad.ron"]).error();
    assert_has(&error, &["bad.ron:1:", "did you mean `gamma-formulation`?"]);
}

/// Each is a word of the format, one of our labels, or no name at all to an LP reader.
const ODD_NAMES: &str = "c1, obj, e, E2, ee, inf, Infinity1, nan, st, ST, subject, to, bounds, free, end, sos, S1, general, bin, \
    _x, 'min', 'minimize', 's.t.', 'a b', 'a_20_b', 'é', '1', '~0', '~end', 'x:y', '<=', '\\', '+', 'end '";

/// The nth of the variables is n at the optimum.
fn model_with_odd_names() -> (String, Vec<String>) {
    let long = ["a", "b"].map(|last| "x".repeat(300) + last);
    let names: Vec<_> = ODD_NAMES.split(", ").map(String::from).chain(long).collect();
    let decls: String = names.iter().map(|name| format!("var 1..99: {name};\n")).collect();
    let rises: String = names.windows(2).map(|pair| format!("constraint {} < {};\n", pair[0], pair[1])).collect();
    (format!("{decls}{rises}solve minimize {};\n", names.join(" + ")), names)
}

#[test]
fn odd_names_stay_distinct_and_readable_in_an_lp_file() {
    let (model, names) = model_with_odd_names();
    let lp = compile(&model, &["--pipeline", "mip", "--format", "lp"]).output();
    let columns: BTreeSet<_> =
        lp.rsplit("General\n").next().unwrap().lines().filter_map(|line| line.strip_prefix(' ')).collect();
    assert_eq!(columns.len(), names.len() + 1, "{lp}");
    let is_readable = |name: &&str| {
        name.len() < 100 && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_~".contains(&byte))
    };
    assert!(columns.iter().all(is_readable) && !columns.contains("end") && !columns.contains("E2"), "{lp}");
}
