//! Random models: the FlatZinc must have exactly the solutions that direct evaluation of the source finds.
//!
//! `FLATSTEP_SEEDS=0..100000 cargo test --profile quick --test random_models` runs more of them.
mod flat_solver;
mod generator;
mod properties;

use std::fs;
use std::ops::Range;
use std::path::Path;
use std::process::Command;

use flat_solver::FlatModel;
use flatstep::Options;

const OPTIONAL_STEPS: [&str; 6] =
    ["domain-tightening", "negation-pushing", "bounds-analysis", "cse", "presolve", "dead-code-removal"];

/// Small models never use up their unevaluated copies, so this takes the path that large ones do.
const EVALUATE_AT_ONCE: &str = r#"(version: 1, options: {
    "comprehension-unrolling": { "plain_copies": 0 },
    "predicate-inlining": { "plain_copies": 0 },
})"#;

fn seeds(default: Range<u64>) -> Range<u64> {
    let given = std::env::var("FLATSTEP_SEEDS").ok();
    given.map_or(default, |text| {
        text.split_once("..").map(|(from, to)| from.parse().unwrap()..to.parse().unwrap()).unwrap()
    })
}

fn options_for(file: &Path) -> Options {
    let mut options = Options::default();
    options.files.push(file.into());
    options
}

/// What is wrong with the translation, if anything.
fn fault(options: &Options, model: &generator::Model) -> Option<String> {
    std::panic::catch_unwind(|| difference(options, model)).unwrap_or(Some("panic".into()))
}

fn difference(options: &Options, model: &generator::Model) -> Option<String> {
    let flatzinc = match flatstep::compile(options) {
        Ok(flatzinc) => flatzinc,
        Err(error) => return Some(error.to_string()),
    };
    let found = FlatModel::parse(&flatzinc).solutions(&generator::VARIABLES).expect("the search gave up");
    let difference = found.symmetric_difference(&model.solutions).next()?;
    Some(format!("{difference:?} is {}\n{flatzinc}", if found.contains(difference) { "no solution" } else { "lost" }))
}

#[test]
fn flatzinc_has_the_solutions_of_the_source() {
    let folder = tempfile::tempdir().unwrap();
    let (file, policy) = (folder.path().join("model.mzn"), folder.path().join("policy.ron"));
    fs::write(&policy, EVALUATE_AT_ONCE).unwrap();
    let (mut faults, mut satisfiable) = (Vec::new(), 0);
    let seeds = seeds(0..400);
    for seed in seeds.clone() {
        let model = generator::model(seed);
        fs::write(&file, &model.text).unwrap();
        let mut options = options_for(&file);
        options.policies.extend((seed % 2 == 0).then(|| policy.clone()));
        options.skip.extend(OPTIONAL_STEPS.get(seed as usize / 2 % 12).map(ToString::to_string));
        faults.extend(
            fault(&options, &model)
                .map(|fault| format!("seed {seed}, without {:?}:\n{}{fault}", options.skip, model.text)),
        );
        satisfiable += u64::from(!model.solutions.is_empty());
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} faults; the shortest:\n{}",
        faults.len(),
        faults[..faults.len().min(4)].join("\n\n")
    );
    assert!(3 * satisfiable > seeds.end - seeds.start, "many models should have solutions");
}

#[test]
fn every_state_has_the_solutions_of_the_source() {
    let seeds = seeds(0..400);
    for seed in seeds.step_by(25) {
        let (folder, model) = (tempfile::tempdir().unwrap(), generator::model(seed));
        let (file, states) = (folder.path().join("model.mzn"), folder.path().join("states"));
        fs::write(&file, &model.text).unwrap();
        let run = Command::new(env!("CARGO_BIN_EXE_flatstep"))
            .arg("compile")
            .arg(&file)
            .arg("--emit-steps")
            .arg(&states)
            .output()
            .unwrap();
        assert!(run.status.success(), "seed {seed}: {}", String::from_utf8_lossy(&run.stderr));
        for state in fs::read_dir(states).unwrap().map(|entry| entry.unwrap().path()) {
            let fault = fault(&options_for(&state), &model);
            assert!(
                fault.is_none(),
                "seed {seed}, {state:?}:\n{}{}",
                fs::read_to_string(&state).unwrap(),
                fault.unwrap()
            );
        }
    }
}
