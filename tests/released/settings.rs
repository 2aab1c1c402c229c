//! Old pipelines, step files, policies and rules open whole, and give right FlatZinc.
use std::collections::BTreeSet;

use crate::common::{Folder, assert_has};
use crate::flat_solver::FlatModel;
use crate::release;

/// A frozen model, and the values of its `x` and `y` that are part of a solution.
struct Model {
    file: &'static str,
    allows: fn(i64, i64) -> bool,
}

const REIFIED: Model = Model {
    file: "models/reified.mzn",
    allows: |x, y| {
        let is_in_domain = x <= 4 && y <= 4;
        is_in_domain
            && (x == 0 || x == 3 || (x - y).abs() <= 1)
            && !(x == y && (1..=2).contains(&x))
            && (y < 3 || x * y > 3)
    },
};
const SETS: Model = Model { file: "models/sets.mzn", allows: |x, y| (1..=3).contains(&x) && y <= 2 };
const OPTIONAL: Model =
    Model { file: "models/optional.mzn", allows: |x, y| y <= 3 && (x == 0 || x < y) && (y <= 2 || x == 1 || x == 2) };
const FLOATS: Model =
    Model { file: "models/floats.mzn", allows: |x, y| x <= 5 && x != 3 && y == i64::from(x == 2 || x == 4) };

impl Model {
    fn solutions(&self) -> BTreeSet<Vec<i64>> {
        let pairs = (0..=6).flat_map(|x| (0..=6).map(move |y| vec![x, y]));
        pairs.filter(|pair| (self.allows)(pair[0], pair[1])).collect()
    }
}

/// The flags for each frozen file that changes how the standard translation goes.
fn variations() -> Vec<[String; 2]> {
    let pipelines = ["standard", "user", "user-from", "mip"].map(|name| format!("pipelines/{name}.ron"));
    let flags = [
        ("--pipeline", pipelines.to_vec()),
        (
            "--policy",
            [release::files_in("steps"), vec!["policies/user.ron".into(), "policies/saved.ron".into()]].concat(),
        ),
        ("--rules", release::files_in("rules")),
    ];
    flags.into_iter().flat_map(|(flag, files)| files.into_iter().map(|file| [flag.to_string(), file])).collect()
}

/// Compiles to `out.fzn`, which must be valid.
fn flatzinc(folder: &Folder, arguments: &[&str]) -> String {
    let run = folder.flatstep(&[&["compile", "-o", "out.fzn"], arguments].concat());
    assert_eq!(run.status, Some(0), "{arguments:?}: {}", run.err);
    let (lint, text) = (folder.flatstep(&["lint", "out.fzn"]), folder.read("out.fzn"));
    assert_eq!(lint.status, Some(0), "{arguments:?}: {}{}{text}", lint.out, lint.err);
    text
}

#[test]
fn every_variation_keeps_the_solutions() {
    let folder = release::copy();
    for [flag, file] in variations() {
        for model in [REIFIED, SETS, OPTIONAL] {
            let text = flatzinc(&folder, &[model.file, &flag, &file]);
            assert_eq!(
                FlatModel::parse(&text).solutions(&["x", "y"]),
                Some(model.solutions()),
                "{file}, {}",
                model.file
            );
        }
    }
}

/// A linear program cannot say that a float is outside a range.
fn variations_for_floats() -> impl Iterator<Item = [String; 2]> {
    variations().into_iter().filter(|[_, file]| file != "pipelines/mip.ron")
}

#[test]
fn every_variation_restates_a_float_domain_with_a_hole() {
    let folder = release::copy();
    for [flag, file] in variations_for_floats() {
        // A FlatZinc domain of floats is one range, so only constraints can hold the two ends of the hole.
        assert_has(&flatzinc(&folder, &[FLOATS.file, &flag, &file]), &["(half,1.0,", "(2.0,half,"]);
    }
}

#[test]
#[ignore = "needs fzn-gecode"]
fn every_variation_keeps_the_solutions_with_floats() {
    let folder = release::copy();
    for [flag, file] in variations_for_floats() {
        let printed =
            folder.flatstep(&["solve", FLOATS.file, &flag, &file, "--solver", "gecode", "-G", "std", "-a"]).output();
        let values =
            |name| printed.lines().filter_map(move |line| line.strip_prefix(name)?.strip_suffix(';')?.parse().ok());
        let found: BTreeSet<_> = values("x = ").zip(values("y = ")).map(|(x, y)| vec![x, y]).collect();
        assert_eq!(found, FLOATS.solutions(), "{file}");
    }
}

#[test]
fn the_spec_pipeline_and_then_the_upgrade_keep_the_solutions() {
    let folder = release::copy();
    for model in [REIFIED, SETS] {
        folder.flatstep(&["compile", model.file, "--pipeline", "pipelines/spec.ron", "-o", "spec.fzn"]).output();
        let text = flatzinc(&folder, &["spec.fzn", "--pipeline", "pipelines/upgrade.ron"]);
        assert_eq!(FlatModel::parse(&text).solutions(&["x", "y"]), Some(model.solutions()), "{}", model.file);
    }
}

#[test]
fn every_option_and_position_can_be_set() {
    let folder = release::copy();
    let flags = ["--pipeline", "pipelines/spec.ron", "--policy", "policies/every-name.ron"];
    folder.flatstep(&[&["compile", REIFIED.file, "-o", "spec.fzn"], &flags[..]].concat()).output();
    let text = flatzinc(&folder, &["spec.fzn", "--pipeline", "upgrade"]);
    assert_eq!(FlatModel::parse(&text).solutions(&["x", "y"]), Some(REIFIED.solutions()));
}

#[test]
fn treatments_take_effect() {
    let folder = release::copy();
    let with = |policy| flatzinc(&folder, &["models/annotated.mzn", "--policy", policy]);
    let usual = flatzinc(&folder, &["models/annotated.mzn"]);
    assert_has(&usual, &["hint", "secret", "local"]);
    assert!(!usual.contains("inner"), "{usual}");

    assert!(!with("policies/user.ron").contains("secret"));
    assert!(!with("steps/let-floating.ron").contains("local"));
    for policy in ["policies/user.ron", "policies/saved.ron", "steps/builtin-conversion.ron"] {
        assert_has(&with(policy), &["inner"]);
    }
}
