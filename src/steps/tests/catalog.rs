//! Holds the list of steps, their files and their code together.
use std::path::{Path, PathBuf};

use crate::rewrite::{Ending, Step, Watch};
use crate::steps::testing::{after_steps_on_flatzinc, after_steps_set, after_steps_with, catalog_with_rules, model_of};

/// The step's folder, or its file without the extension.
fn code_of(step: &str) -> PathBuf {
    let (folder, stem) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src/steps"), step.replace('-', "_"));
    let mut places = std::fs::read_dir(folder).unwrap().map(|group| group.unwrap().path().join(&stem));
    places.find(|place| place.is_dir() || place.with_extension("rs").exists()).unwrap_or_default()
}

#[test]
fn the_list_the_files_and_the_code_match() {
    let mut listed: Vec<_> = crate::steps::STEPS.iter().map(|(name, _)| name.to_string()).collect();
    for (name, _) in crate::steps::STEPS {
        let file = crate::steps::embedded(&format!("{name}.ron")).unwrap();
        assert_eq!(crate::rewrite::StepInfo::parse(&file).unwrap().name, *name);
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
        // An example shows a change, and this step makes none.
        assert!(!step.examples.is_empty() || step.name == "annotation-checking", "{} has no example", step.name);
        for example in &step.examples {
            let steps: Vec<_> = example.prepare.iter().chain([&step.name]).map(String::as_str).collect();
            let after_steps = |steps: &[&str], text: &str| match example.flatzinc {
                true => after_steps_on_flatzinc(steps, text),
                false if !example.options.is_empty() => after_steps_set(&step.name, &example.options, steps, text),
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

#[test]
fn a_step_fails_if_it_uses_what_its_file_lacks() {
    let failure = |step: &Step, text: &str| match step.run(&mut model_of(text), Watch::default()).ending {
        Ending::Failed(error) => error.message,
        other => panic!("{other:?}"),
    };
    let mut step = crate::steps::catalog().get("presolve").unwrap().clone();
    step.options.remove("sweeps");
    assert_eq!(failure(&step, ""), "the step presolve uses the option `sweeps`, which its file does not have");
    let mut step = crate::steps::catalog().get("conjunction-splitting").unwrap().clone();
    step.positions.clear();
    assert!(failure(&step, r"var bool: a; constraint (a /\ not a) :: domain;").contains("the position `conjunction`"));
}

#[test]
fn each_split_names_its_own_step_among_steps_that_exist() {
    let catalog = crate::steps::catalog();
    for split in catalog.splits {
        assert!(split.parts.contains(&split.step), "{}", split.step);
        assert!(split.parts.iter().all(|part| catalog.get(part).is_ok()), "{}", split.step);
    }
}
