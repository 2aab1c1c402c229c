//! Recording and replaying. After a change that is meant, the shipped transcripts are written again with
//! `cargo run -- replay transcripts/*.txt --update --allow-run`.
use crate::common::{Folder, assert_has};
use crate::{Debugger, script};

const MODEL: &str = "int: n;\nvar 1..n: x;\nconstraint x > 1; % é\n";

fn replay_shipped(flags: &[&str]) -> String {
    let entries = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/transcripts")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let paths: Vec<_> = paths.map(|path| path.display().to_string()).collect();
    let args: Vec<_> = ["replay"].iter().chain(flags).copied().chain(paths.iter().map(String::as_str)).collect();
    let run = Folder::with(&[]).flatstep(&args);
    assert_eq!(run.status, Some(0), "{}{}", run.out, run.err);
    run.out
}

#[test]
fn the_shipped_transcripts_replay() {
    assert_has(
        &replay_shipped(&[]),
        &["jobshop.txt: ok", "profile.txt: ok", "inconsistency.txt: ok", "annotations.txt: ok"],
    );
}

#[test]
#[ignore = "needs fzn-gecode"]
fn the_shipped_transcripts_replay_with_a_solver() {
    assert!(!replay_shipped(&["--allow-run"]).contains("not checked"));
}

fn recorded(record: &str) -> Folder {
    let folder = Folder::with(&[("in/model.mzn", MODEL), ("in/n.dzn", "n = 3;")]);
    script(&folder, &["in/model.mzn", "in/n.dzn"], &format!("step\n{record}\ncontinue\nlist\nsave out.fzn\n")).output();
    std::fs::remove_file(folder.path("out.fzn")).unwrap();
    folder
}

#[test]
fn a_mismatch_is_shown_and_update_mends_it() {
    let folder = recorded("record run.txt");
    folder.write("in/n.dzn", "n = 4;");
    let run = folder.flatstep(&["replay", "run.txt"]);
    assert_has(&run.out, &["run.txt: differs", "--- recorded"]);
    run.error();
    assert_has(&folder.flatstep(&["replay", "run.txt", "--update"]).output(), &["updated"]);
    assert_has(&folder.flatstep(&["replay", "run.txt"]).output(), &["ok"]);
}

#[test]
fn a_bundle_needs_no_other_file() {
    let elsewhere = Folder::with(&[("report.txt", &recorded("record --bundle run.txt").read("run.txt"))]);
    assert_has(&elsewhere.flatstep(&["replay", "report.txt"]).output(), &["ok"]);
}

#[test]
fn a_bundle_holds_rule_pipeline_policy_and_check_files() {
    let folder = Folder::with(&[("in/model.mzn", MODEL), ("in/n.dzn", "n = 3;"), ("n.dzn", "x = 1;")]);
    folder.flatstep(&["export", "out"]).output();
    folder.write("rules/tidying.ron", include_str!("../../transcripts/models/tidying.ron"));
    folder.write("rules/all.ron", "(version: 1, uses: [\"../rules/tidying.ron\"])");
    folder.write("reports/notes", "");
    let (cse, spec) = (folder.path("out/steps/cse.ron").display().to_string(), "out/steps/pipelines/spec.ron");
    let commands = format!(
        "record --bundle reports/run.txt\ncheck n.dzn\ndiff {spec}\npolicy load out/steps/presolve.ron\n\
         rules rules/tidying.ron\nrules rules/all.ron\nrules none\npipeline {spec}\ncontinue\nreload\n"
    );
    let printed = script(&folder, &["in/model.mzn", "in/n.dzn", "--policy", &cse, "--batch"], &commands).out;
    assert_has(&printed, &["n.dzn is not a solution", "Using the spec pipeline", "Reloaded"]);
    let elsewhere = Folder::with(&[("report.txt", &folder.read("reports/run.txt"))]);
    let run = elsewhere.flatstep(&["replay", "report.txt"]);
    assert_eq!(run.out, "report.txt: ok\n");
}

#[test]
fn an_attachment_is_never_unpacked_outside_its_folder() {
    let folder = Folder::with(&[]);
    let target = folder.path("planted").display().to_string();
    for name in [target.clone(), format!("{}{target}", "../".repeat(99))] {
        folder.write("run.txt", &format!("flatstep transcript 1\n(attachment) {name}\n|text\n(flatstep) stats\n"));
        assert_has(&folder.flatstep(&["replay", "run.txt"]).out, &["it is outside the bundle"]);
        assert!(!folder.path("planted").exists());
    }
}

#[test]
fn a_policy_is_found_beside_a_transcript_that_has_a_relative_path() {
    let folder = Folder::with(&[("in/model.mzn", "var 1..3: x;"), ("in/policy.ron", "(version: 1)")]);
    script(&folder, &["in/model.mzn"], "record in/run.txt\npolicy load in/policy.ron\n").output();
    assert_eq!(folder.flatstep(&["replay", "in/run.txt"]).out, "in/run.txt: ok\n");
}

#[test]
fn a_replay_writes_only_if_allowed() {
    let folder = recorded("record run.txt");
    folder.flatstep(&["replay", "run.txt"]).output();
    assert!(!folder.path("out.fzn").exists());
    folder.flatstep(&["replay", "run.txt", "--allow-write"]).output();
    assert_has(&folder.read("out.fzn"), &["solve satisfy;"]);
}

#[test]
fn a_recording_is_on_disk_after_each_command() {
    let mut debugger = Debugger::jobshop();
    debugger.ask("record run.txt\nprint total");
    assert!(debugger.folder.read("run.txt").ends_with("(flatstep) print total\nint: total = 14\n"));
}

#[test]
fn transcripts_and_themes_are_read_as_any_editor_saves_them() {
    let folder = recorded("record --bundle run.txt");
    let theme = "(version: 1, name: \"é\", base: \"dark\",\nstyles: { \"keyword\": \"red\" })";
    let encodings: [fn(String) -> Vec<u8>; 4] = [
        |text| (text.replace("\r\n", " \n") + "\n\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| {
            text.trim_end()
                .chars()
                .map(|c| if c == 'é' { vec![0xE9] } else { c.to_string().into() })
                .collect::<Vec<_>>()
                .concat()
        },
    ];
    for encode in encodings {
        std::fs::write(folder.path("saved.TXT"), encode(folder.read("run.txt").replace('\n', "\r\n"))).unwrap();
        std::fs::write(folder.path("theme.ron"), encode(theme.replace('\n', "\r\n"))).unwrap();
        assert_has(&folder.flatstep(&["replay", "saved.TXT", "--theme", "theme.ron"]).output(), &["ok"]);
    }
}
