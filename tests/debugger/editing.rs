//! Changing the model's files while it is being debugged.
use crate::Debugger;
use crate::common::{Folder, assert_has};

const VARIABLES: &str = "array[1..3] of var 0..9: x;\n";
const CHAIN: &str = "constraint forall(i in 1..2)(x[i] < x[i + 1]);\n";
const APART: &str = "constraint x[1] + 3 != x[3];\n";

#[test]
fn breakpoints_the_focus_and_the_followed_turn_move_with_their_lines() {
    let mut debugger = Debugger::on(&[VARIABLES, CHAIN, APART].concat());
    debugger.ask("break model.mzn:2 if i = 2\nbreak 3\nfocus 2\nfollow 2 if i = 2");
    debugger.folder.write("model.mzn", &["% one\n% two\n", VARIABLES, CHAIN].concat());
    assert_has(&debugger.ask("reload"), &["Breakpoint 1 has moved", "Breakpoint 2 is deleted with its line: break 3"]);
    assert_eq!(debugger.ask("info breakpoints"), "  1  break model.mzn:4 if i = 2\n");
    assert_has(&debugger.ask("list"), &["(focus on model.mzn:4, following model.mzn:4 with i=2)"]);
    assert_has(&debugger.ask("continue"), &["Breakpoint 1", "at model.mzn:4 with i=2"]);
}

#[test]
fn a_faulty_edit_moves_nothing() {
    let mut debugger = Debugger::on(&[VARIABLES, CHAIN].concat());
    debugger.ask("break 2");
    debugger.folder.write("model.mzn", &["oops\n", VARIABLES, CHAIN].concat());
    debugger.refuse("reload");
    debugger.folder.write("model.mzn", &["% mended\n", VARIABLES, CHAIN].concat());
    assert_eq!(debugger.ask("reload\ninfo breakpoints"), "  1  break 3\n");
}

#[test]
fn reload_says_how_the_result_has_changed() {
    let mut debugger = Debugger::on(&[VARIABLES, CHAIN].concat());
    assert!(!debugger.ask("reload").contains("result"));
    assert_has(&debugger.ask("continue\nreload"), &["The result is the same."]);
    debugger.folder.write("model.mzn", &[VARIABLES, CHAIN, APART].concat());
    assert_has(
        &debugger.ask("reload"),
        &["had 3 variables, 2 constraints, and now has 3 variables, 3 constraints", "+1  int_lin_ne"],
    );
    debugger.folder.write("model.mzn", &[VARIABLES, CHAIN, &APART.replace("+ 3", "+ 4")].concat());
    assert_has(&debugger.ask("reload"), &["The result reads differently"]);
}

#[cfg(unix)]
#[test]
fn edit_opens_the_line_in_the_editor_and_reloads() {
    let editor = "echo \"$1\" > line; echo 'var bool: added;' >> \"$2\"";
    let folder = Folder::with(&[("a $(b).mzn", &[VARIABLES, CHAIN].concat()), ("editor", editor)]);
    let edit = |visual: &str, arguments: &[&str]| {
        let start = [visual, env!("CARGO_BIN_EXE_flatstep"), "--batch"];
        folder.run("env", &[&start[..], arguments].concat())
    };
    let commands = ["a $(b).mzn", "-ex", "break 2", "-ex", "run", "-ex", "edit", "-ex", "print added"];
    assert_has(&edit("VISUAL=sh editor", &commands).output(), &["Reloaded", "var bool: added"]);
    assert_eq!(folder.read("line"), "+2\n");
    assert_has(&edit("VISUAL=false", &["a $(b).mzn", "-ex", "edit 1"]).err, &["the editor `false` failed"]);
    assert_has(&edit("VISUAL=false", &["--example", "jobshop", "-ex", "edit"]).err, &["not a file of yours on disk"]);
}
