//! Each global constraint against an independent definition, over all solutions. `cases.txt` describes its format.
#[path = "../common/mod.rs"]
mod common;
mod routes;

use std::collections::BTreeSet;

use common::{Folder, Run};
use flatstep::{Options, Session};

#[derive(Default)]
struct Block {
    include: String,
    definitions: String,
    givens: Vec<String>,
    /// A call, then `means` or `fails`, then its text.
    checks: Vec<(String, String, String)>,
}

/// The keyword and the text of each entry of a file.
fn entries(file: &str) -> Vec<(String, String)> {
    let lines: Vec<_> = file.lines().filter(|line| !line.starts_with('%') && !line.is_empty()).collect();
    let entries = lines.chunk_by(|_, next| next.starts_with(' ')).map(|lines| lines.join("\n"));
    entries.map(|entry| entry.split_once(' ').map(|(keyword, text)| (keyword.into(), text.into())).unwrap()).collect()
}

fn blocks() -> Vec<Block> {
    let (mut blocks, mut call) = (Vec::<Block>::new(), String::new());
    for (keyword, text) in entries(include_str!("cases.txt")) {
        if keyword == "include" {
            blocks.push(Block { include: format!("include \"{text}.mzn\";"), ..Block::default() });
            continue;
        }
        let block = blocks.last_mut().unwrap();
        match keyword.as_str() {
            "define" => block.definitions += &text,
            "given" => block.givens.push(text),
            "check" => call = text,
            "means" | "fails" => block.checks.push((call.clone(), keyword, text)),
            _ => panic!("unknown keyword `{keyword}`"),
        }
    }
    blocks
}

fn solutions(run: Run) -> Result<BTreeSet<String>, String> {
    let is_complete = run.out.contains("==========") || run.out.contains("UNSATISFIABLE");
    let mut found: Vec<_> = run.out.split("----------\n").map(String::from).collect();
    found.pop();
    if run.status == Some(0) && is_complete { Ok(found.into_iter().collect()) } else { Err(run.err) }
}

fn faults_of(block: &Block) -> Vec<String> {
    let (folder, mut faults) = (Folder::with(&[]), Vec::new());
    for given in &block.givens {
        let solve = |constraint: String| {
            folder.write("model.mzn", &format!("{}\n{given}\n{}\n{constraint};", block.include, block.definitions));
            solutions(folder.flatstep(&["solve", "model.mzn", "-a", "--output-mode", "dzn", "--time-limit", "20000"]))
        };
        for (call, kind, text) in &block.checks {
            let mut report = |what: String| faults.push(format!("{} {given}\n  {call}\n  {what}", block.include));
            if kind == "fails" {
                if !solve(format!("constraint {call}")).is_err_and(|error| error.contains(text)) {
                    report(format!("does not fail with: {text}"));
                }
                continue;
            }
            for form in ["constraint ", "constraint not ", "var bool: holds; constraint holds <-> "] {
                match (solve(format!("{form}({call})")), solve(format!("{form}({text})"))) {
                    (Ok(found), Ok(meant)) if found == meant => continue,
                    (Ok(found), Ok(meant)) => {
                        report(format!("`{form}` differs on {:?}", found.symmetric_difference(&meant).next()))
                    }
                    (Err(error), _) | (_, Err(error)) => report(format!("`{form}`: {error}")),
                }
                break;
            }
        }
    }
    faults
}

#[test]
#[ignore = "needs fzn-gecode"]
fn each_global_means_what_its_definition_says() {
    let only = std::env::var("FLATSTEP_GLOBAL").unwrap_or_default();
    let blocks: Vec<_> = blocks().into_iter().filter(|block| block.include.contains(&only)).collect();
    let workers = std::thread::available_parallelism().map_or(1, usize::from);
    let faults: Vec<_> = std::thread::scope(|scope| {
        let share = |worker| blocks.iter().skip(worker).step_by(workers).flat_map(faults_of).collect::<Vec<_>>();
        let threads: Vec<_> = (0..workers).map(|worker| scope.spawn(move || share(worker))).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    assert!(!blocks.is_empty() && faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
}

/// The constraints of the last state that lack the name `mine`, if the ledger accounts for every annotation on the way.
fn unnamed_constraints(folder: &Folder, model: &str, skip: &[&str]) -> Result<Vec<String>, String> {
    folder.write("model.mzn", model);
    let mut options = Options::default();
    (options.base, options.files) = (folder.path(""), vec!["model.mzn".into()]);
    options.skip = skip.iter().map(ToString::to_string).collect();
    let mut session = Session::open(&options).map_err(|error| error.to_string())?;
    for command in ["continue", "annotations", "save model.fzn"] {
        let reply = session.execute(&command.parse().unwrap());
        if reply.is_failure() {
            return Err(reply.to_string());
        }
    }
    let is_unnamed =
        |line: &&str| line.starts_with("constraint") && !line.contains("\"mine\"") && !line.contains("(false,true)");
    Ok(folder.read("model.fzn").lines().filter(is_unnamed).map(String::from).collect())
}

#[test]
fn each_global_hands_its_name_to_all_that_it_becomes() {
    let (folder, mut faults, mut tried) = (Folder::with(&[]), Vec::new(), 0);
    for block in blocks() {
        let given = format!("{}\n{}\n{}", block.include, block.givens[0], block.definitions);
        let own = unnamed_constraints(&folder, &given, &["presolve", "domain-tightening"]).unwrap().len();
        for (call, ..) in block.checks.iter().filter(|(_, kind, _)| kind == "means") {
            for sign in ["", "not "] {
                let model = format!("{given}\nconstraint :: \"mine\" ({sign}({call})) :: domain;");
                match unnamed_constraints(&folder, &model, &[]) {
                    Ok(unnamed) if unnamed.len() <= own => tried += 1,
                    fault => faults.push(format!("{model}\n  {fault:?}")),
                }
            }
        }
    }
    assert!(tried > 200 && faults.is_empty(), "{tried} passed:\n{}", faults.join("\n"));
}
