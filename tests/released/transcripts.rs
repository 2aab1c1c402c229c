//! An old transcript's commands all still run. Wording, state numbers and the exact FlatZinc may differ.
use crate::release;

/// Each command with what it printed.
fn exchanges(transcript: &str) -> Vec<&str> {
    transcript.split("\n(flatstep) ").skip(1).collect()
}

fn has_error(exchange: &str) -> bool {
    exchange.lines().skip(1).any(|line| line.starts_with("error:") || line.contains(": error:"))
}

fn assert_replays(flags: &[&str]) {
    let folder = release::copy();
    for name in release::files_in("transcripts") {
        let path = folder.path(&name).display().to_string();
        folder.flatstep(&[&["replay", &path, "--update", "--allow-write"], flags].concat()).output();
        let (recorded, replayed) = (release::read(&name), folder.read(&name));
        let (recorded, replayed) = (exchanges(&recorded), exchanges(&replayed));
        assert_eq!(recorded.len(), replayed.len(), "{name}");
        for (old, new) in recorded.into_iter().zip(replayed) {
            assert!(!has_error(new) || has_error(old), "{name}: {new}");
        }
    }
}

#[test]
fn every_command_runs() {
    assert_replays(&[]);
}

#[test]
#[ignore = "needs fzn-gecode"]
fn every_command_runs_with_a_solver() {
    assert_replays(&["--allow-run"]);
}

#[test]
fn a_bundle_needs_no_other_file() {
    let folder = crate::common::Folder::with(&[("bundle.txt", &release::read("transcripts/bundle.txt"))]);
    folder.flatstep(&["replay", "bundle.txt", "--update"]).output();
    let replayed = folder.read("bundle.txt");
    assert!(!exchanges(&replayed).into_iter().any(has_error), "{replayed}");
    assert!(replayed.contains("total = 14"), "{replayed}");
}
