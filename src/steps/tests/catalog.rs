//! Holds the list of steps, their files and their code together.
use std::path::{Path, PathBuf};

use crate::steps::testing::{after_steps_on_flatzinc, after_steps_with, catalog_with_rules};

/// The step's folder, or its file without the extension.
fn code_of(step: &str) -> PathBuf {
    let (folder, stem) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src/steps"), step.replace('-', "_"));
    let mut places = std::fs::read_dir(folder).unwrap().map(|group| group.unwrap().path().join(&stem));
    places.find(|place| place.is_dir() || place.with_extension("rs").exists()).unwrap_or_default()
}

#[test]
fn the_list_the_files_and_the_code_match() {
    let mut listed: Vec<_> = crate::steps::STEPS.iter().map(|(name, _)| name.to_string()).collect();
    for (name, run) in crate::steps::STEPS {
        let file = crate::steps::embedded(&format!("{name}.ron")).unwrap();
        assert_eq!(crate::rewrite::Step::parse(&file, |_| Ok(*run)).unwrap().name, *name);
    }
    let mut files: Vec<_> = crate::steps::FILES
        .files()
        .map(|file| file.path().file_stem().unwrap().to_str().unwrap().to_string())
        .collect();
    files.sort();
    listed.sort();
    assert_eq!(files, listed);
    for name in listed {
        let code = code_of(&name);
        assert!(code.with_extension("rs").exists() || code.join("mod.rs").exists(), "{name} has no file of its own");
    }
}

#[test]
fn every_example_holds() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut wrong = Vec::new();
    // A union of rule sets has no file to hold examples.
    for step in catalog_with_rules().steps.into_iter().filter(|step| !step.name.contains('|')) {
        assert!(!step.examples.is_empty(), "{} has no example", step.name);
        for example in &step.examples {
            let steps: Vec<_> = example.prepare.iter().chain([&step.name]).map(String::as_str).collect();
            let after_steps = |steps: &[&str], text: &str| match example.flatzinc {
                true => after_steps_on_flatzinc(steps, text),
                false => after_steps_with(&example.library, steps, text),
            };
            let after = words(&after_steps(&steps, &example.before));
            if after != words(&example.after)
                || after == words(&after_steps(&steps[..steps.len() - 1], &example.before))
            {
                wrong.push(format!("{}:\n  wanted {}\n  got    {after}", step.name, words(&example.after)));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_pipeline_runs_steps_after_those_they_require() {
    for name in crate::steps::pipeline_names() {
        let pipeline = crate::Options { pipeline: Some(name.into()), ..Default::default() }.load_pipeline().unwrap();
        let order: Vec<_> = pipeline.steps().map(|step| &step.name).collect();
        for step in pipeline.steps() {
            let last = order.iter().rposition(|name| **name == step.name).unwrap();
            assert!(step.requires.iter().all(|required| order[..last].contains(&required)), "{} in {name}", step.name);
        }
    }
}

/// Finds each position that a step's code names, in its own file or in a helper that it uses.
#[test]
fn every_position_that_a_step_uses_has_a_policy() {
    let read = |path: PathBuf| std::fs::read_to_string(path).unwrap_or_default();
    for step in crate::steps::catalog().steps {
        let own = code_of(&step.name);
        let parts = std::fs::read_dir(&own).into_iter().flatten().map(|entry| entry.unwrap().path());
        let code: String = parts.chain([own.with_extension("rs")]).map(read).collect();
        let openings = [
            ".select(\"",
            ".carry(\"",
            ".carried(\"",
            ".carried_list(\"",
            ".carried_within(\"",
            ".spread(\"",
            "POSITION: &'static str = \"",
        ];
        let mut used: Vec<_> = openings
            .iter()
            .flat_map(|opening| code.split(opening).skip(1))
            .filter_map(|rest| rest.split('"').next())
            .collect();
        let implied = [
            ("const INHERITS: bool = true", "enclosing"),
            (" name(rewriter", "operand"),
            ("Namer::new", "operand"),
            (".unify(", "merged-variable"),
            (" replace(", "constraint"),
            (" restate_each(", "constraint"),
            (".carried_body(", "body"),
            (".carried_body(", "parameter-use"),
        ];
        used.extend(implied.iter().filter(|(sign, _)| code.contains(sign)).map(|(_, position)| *position));
        used.extend((code.contains("impl TermRule for") && !code.contains("const POSITION")).then_some("expression"));
        for position in used {
            assert!(step.position(position).is_ok(), "{} has no policy for `{position}`", step.name);
        }
    }
}
