//! The language, feature by feature. `cases.txt` describes its format.
#[path = "../common/mod.rs"]
mod common;
mod json;
mod recursion;
mod regular_expressions;
mod states;

use common::Folder;

struct Case {
    model: String,
    keyword: &'static str,
    expected: &'static str,
}

fn cases(keyword: &str) -> Vec<Case> {
    let (mut cases, mut model) = (Vec::new(), String::new());
    for line in include_str!("cases.txt").lines().filter(|line| !line.starts_with('%') && !line.is_empty()) {
        match line.strip_prefix("=> ").and_then(|outcome| outcome.split_once(' ')) {
            Some((keyword, expected)) => cases.push(Case { model: std::mem::take(&mut model), keyword, expected }),
            None => model.extend([line, "\n"]),
        }
    }
    assert!(cases.iter().all(|case| ["traces", "warns", "fails", "solves", "stops", "writes"].contains(&case.keyword)));
    cases.retain(|case| case.keyword == keyword);
    cases
}

/// Runs `flatstep` on each case of a kind. `outcome` gives what it got, if that is not what was expected.
fn check(keyword: &str, args: &[&str], outcome: fn(common::Run, &str) -> Option<String>) {
    let (folder, cases) = (Folder::with(&[]), cases(keyword));
    let fault = |case: &Case| {
        folder.write("model.mzn", &case.model);
        let found = outcome(folder.flatstep(&[args, &["model.mzn"]].concat()), case.expected)?;
        Some(format!("{}  expected {}\n  found    {found}", case.model, case.expected))
    };
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(!cases.is_empty() && faults.is_empty(), "{}", faults.join("\n"));
}

fn unless_refused(run: common::Run, expected: &str) -> Option<String> {
    (run.status != Some(1) || !run.err.starts_with("model.mzn:") || !run.err.contains(expected)).then_some(run.err)
}

#[test]
fn fixed_expressions_have_their_values() {
    check("traces", &["compile"], |run, expected| (run.status != Some(0) || run.err != expected).then_some(run.err));
}

#[test]
fn doubtful_models_get_one_warning() {
    check("warns", &["compile"], |run, expected| {
        let is_alone = run.status == Some(0) && run.err.matches("warning").count() == 1;
        (!is_alone || !run.err.contains("model.mzn:") || !run.err.contains(expected)).then_some(run.err)
    });
}

#[test]
fn faulty_models_are_refused_at_their_line() {
    check("fails", &["compile"], unless_refused);
}

#[test]
#[ignore = "needs fzn-gecode"]
fn output_that_cannot_be_computed_is_an_error() {
    check("stops", &["solve", "-G", "std"], unless_refused);
}

#[test]
fn the_flatzinc_has_the_expected_text() {
    check("writes", &["compile"], |run, expected| (!run.out.contains(expected)).then(|| run.out + &run.err));
}

#[test]
#[ignore = "needs fzn-gecode"]
fn models_have_their_solutions() {
    check("solves", &["solve", "-a", "-G", "std"], |run, expected| {
        let blocks = run.out.split("----------\n").filter(|block| !block.starts_with("====="));
        let mut found: Vec<_> = blocks.map(|block| block.split_whitespace().collect::<String>()).collect();
        found.sort();
        let found = if run.out.contains("UNSATISFIABLE") { "never".into() } else { found.join(" | ") };
        (run.status != Some(0) || found != expected).then(|| found + &run.err)
    });
}
