//! Files written before steps were split, or options retired, mean what they did.
use crate::common::{Folder, assert_has};

const MODEL: &str = "var {0.5, 2.5}: f; var 0.0..3.0: g; var 1..5: x; var int: k = 3;
    constraint f != g; constraint max([f, g, 1.0]) < 2.9; constraint x * k < 9;";

fn compiled(flag: &str, file: &str) -> crate::common::Run {
    Folder::with(&[("model.mzn", MODEL), ("file.ron", file)]).flatstep(&["compile", "model.mzn", flag, "file.ron"])
}

#[test]
fn a_split_step_stands_for_its_parts_in_version_1_only() {
    let pipeline = |version: u32| {
        format!(
            r#"(version: {version}, name: "own", extends: "standard", stages: [Shared(through: "sign-sharing"),
            Step("boolean-decomposition"), Shared(from: "numeric-decomposition")])"#
        )
    };
    assert_eq!(compiled("--pipeline", &pipeline(1)).output(), compiled("--policy", "(version: 1)").output());
    assert_has(&compiled("--pipeline", &pipeline(2)).error(), &["FlatZinc has no constraint for"]);
    assert_has(&compiled("--pipeline", &pipeline(3)).error(), &["reads format versions 1 to 2, not 3"]);
}

#[test]
fn an_option_follows_its_job_and_a_retired_one_does_nothing() {
    let with = |options: &str| compiled("--policy", &format!("(version: 1, options: {{ {options} }})"));
    let plain = with("").output();
    assert_eq!(with(r#""comprehension-unrolling": { "plain_copies": 0 }"#).output(), plain);
    let rewrites = |options: &str| {
        let folder =
            Folder::with(&[("model.mzn", MODEL), ("file.ron", &format!("(version: 1, options: {{ {options} }})"))]);
        let table = folder.flatstep(&["compile", "model.mzn", "--policy", "file.ron", "-s"]).err;
        table
            .lines()
            .find_map(|row| row.strip_prefix("alias-substitution")?.split_whitespace().next().map(String::from))
    };
    assert_eq!(rewrites("").as_deref(), Some("1"));
    assert_eq!(rewrites(r#""parameter-substitution": { "assigned_variables": false }"#).as_deref(), Some("0"));
    assert_has(&with(r#""presolve": { "sweep": 2 }"#).error(), &["did you mean `sweeps`"]);
}

#[test]
fn a_step_file_may_stand_on_one_line() {
    let file = r#"(version: 1, name: "cse", summary: "", explanation: "", rule: "", annotations: [], examples: [])"#;
    assert_eq!(compiled("--policy", file).output(), compiled("--policy", "(version: 1)").output());
}

#[test]
fn the_runner_refuses_what_a_step_needs_none_of() {
    let folder = Folder::with(&[("model.mzn", "array[1..2] of var bool: b;\nconstraint exists(i in 1..2)(b[i]);")]);
    let error = folder.flatstep(&["compile", "model.mzn", "--skip", "comprehension-unrolling"]).error();
    assert_has(&error, &["model.mzn:2", "a comprehension is still here", "it takes the step comprehension-unrolling"]);
}
