//! Launching, moving, pausing and ending.
use serde_json::{Value, json};

use crate::common::{JOBSHOP, assert_has};
use crate::editor::{Editor, text};
use crate::{ASSERTING, SLOW};

fn state_of(stop: &Value) -> &str {
    text(&stop["description"]).split([' ', ':']).nth(1).unwrap()
}

#[test]
fn each_button_moves_as_its_command_does() {
    let mut editor = Editor::on_job_shop();
    for (request, state) in [
        ("next", "1"),
        ("next", "2"),
        ("stepIn", "2+1"),
        ("stepIn", "2+2"),
        ("stepBack", "2+1"),
        ("stepOut", "3"),
        ("stepBack", "2"),
        ("stepOut", "10"),
        ("continue", "17"),
        ("continue", "17"),
        ("reverseContinue", "0"),
    ] {
        assert_eq!(state_of(&editor.go(request)), state, "{request}");
    }
}

#[test]
fn what_is_saved_from_an_editor_is_what_compile_writes() {
    let mut editor = Editor::with(&[], json!({}));
    let stop =
        editor.launch(json!({ "model": JOBSHOP[0], "data": [JOBSHOP[1], ""], "pipeline": "mip", "skip": "cse" }));
    assert_eq!(stop["text"], "The pipeline has ended.");
    editor.enter("save out.fzn");
    let compiled = editor.folder.flatstep(&["compile", JOBSHOP[0], JOBSHOP[1], "--pipeline", "mip", "--skip", "cse"]);
    assert_eq!(editor.folder.read("out.fzn"), compiled.output());
}

#[test]
fn a_session_in_an_editor_can_be_recorded_and_replayed() {
    let mut editor = Editor::on_job_shop();
    editor.enter("record run.txt");
    editor.set_lines("model.mzn", json!([{ "line": 9, "condition": "i =\n2" }]));
    editor.go("continue");
    let in_caller = json!({ "expression": "info locals", "context": "repl", "frameId": editor.frames[1]["id"] });
    assert_has(text(&editor.ask("evaluate", in_caller)["result"]), &["k = 2"]);
    editor.go("restart");
    assert_has(&editor.folder.read("run.txt"), &["break model.mzn:9 if i = 2", "frame 1"]);
    editor.folder.flatstep(&["replay", "run.txt"]).output();
}

#[test]
fn a_long_run_reports_progress_and_can_be_paused_cancelled_or_left() {
    let mut editor = Editor::on(SLOW);
    editor.send("continue", json!({ "threadId": 1 }));
    assert_eq!(editor.go("pause")["reason"], "pause");

    editor.ask("continue", json!({ "threadId": 1 }));
    let progress = editor.event("progressStart");
    assert_eq!(editor.ask("threads", json!({}))["threads"][0]["id"], 1);
    assert_eq!(editor.refuse("evaluate", json!({ "expression": "x" })), "notStopped");
    editor.ask("cancel", json!({ "progressId": progress["progressId"] }));
    assert_eq!(editor.stop()["reason"], "pause");
    assert_eq!(editor.event("progressEnd")["progressId"], progress["progressId"]);

    let hover = editor.send("evaluate", json!({ "expression": "slow(60, 1)", "context": "hover" }));
    editor.ask("cancel", json!({ "requestId": hover }));
    assert_eq!(editor.response(hover)["message"], "cancelled");
    assert_eq!(editor.evaluate("hover", "slow(10, 1)")["result"], "55");

    editor.ask("continue", json!({ "threadId": 1 }));
    assert_eq!(editor.go("restart")["reason"], "pause");
    assert_eq!(editor.stop()["reason"], "entry");
    editor.enter("continue");
    editor.ask("disconnect", json!({}));
    editor.assert_ends();
}

#[test]
fn an_error_stops_the_run_unless_its_filter_is_off() {
    let mut editor = Editor::on(ASSERTING);
    assert_eq!(editor.go("continue")["reason"], "exception");
    assert_has(text(&editor.ask("exceptionInfo", json!({ "threadId": 1 }))["description"]), &["too large: 3"]);
    editor.go("reverseContinue");
    editor.refuse("exceptionInfo", json!({ "threadId": 1 }));
    editor.ask("setExceptionBreakpoints", json!({ "filters": [] }));
    editor.ask("continue", json!({ "threadId": 1 }));
    assert_eq!(editor.event("exited")["exitCode"], 1);
    editor.event("terminated");
}

#[test]
fn a_run_without_debugging_passes_breakpoints_and_ends() {
    let mut editor = Editor::with(&[("model.mzn", "var 1..3: x;\nconstraint x > 1;")], json!({}));
    editor.ask("launch", json!({ "program": "model.mzn", "noDebug": true, "stopOnEntry": true }));
    editor.set_lines("model.mzn", json!([{ "line": 2 }]));
    editor.ask("configurationDone", Value::Null);
    assert_eq!(editor.event("exited")["exitCode"], 0);
    assert_has(&editor.printed(), &["The pipeline has ended"]);
}

#[test]
fn a_model_that_does_not_load_stops_at_its_fault_until_it_is_mended() {
    let mut editor = Editor::with(&[("model.mzn", "var 1..3: x;\nconstraint x > y;")], json!({}));
    assert_has(&editor.refuse("launch", json!({})), &["need a `program`"]);
    assert_has(&editor.refuse("launch", json!({ "program": "none.mzn" })), &["cannot read none.mzn"]);
    assert_has(text(&editor.launch(json!({ "program": "model.mzn" }))["text"]), &["`y` is not declared"]);
    assert_eq!(editor.frames[0]["line"], 2);
    assert_eq!(editor.set_lines("model.mzn", json!([{ "line": 2 }]))[0]["reason"], "pending");
    assert_eq!(editor.go("next")["reason"], "exception");
    editor.folder.write("model.mzn", "var 1..3: x;\nconstraint x > 1;");
    assert_eq!(editor.go("continue")["reason"], "breakpoint");
    assert_eq!(editor.event("breakpoint")["breakpoint"]["verified"], true);
}

#[test]
fn a_restart_reads_the_files_again_and_keeps_what_the_console_has_set() {
    let mut editor = Editor::on("var 1..3: x;\nconstraint x > 1;");
    editor.enter("break 2");
    editor.folder.write("model.mzn", "var 1..3: x; y");
    assert_has(text(&editor.go("restart")["text"]), &["model.mzn:1", "still the earlier model"]);
    editor.folder.write("model.mzn", "var 1..5: x;\n\nconstraint x > 1;");
    assert_eq!(editor.go("restart")["reason"], "entry");
    assert_eq!(editor.shown(0, "Domains"), "x = 1..5\n");
    assert_eq!((editor.go("continue")["reason"].as_str(), &editor.frames[0]["line"]), (Some("breakpoint"), &json!(3)));
    editor.ask("restart", json!({ "arguments": { "program": JOBSHOP[0], "data": JOBSHOP[1] } }));
    assert_eq!(state_of(&editor.stop()), "17");
}

#[test]
fn a_command_that_moves_tells_the_editor() {
    let mut editor = Editor::on_job_shop();
    for (command, state) in [("goto 6+2", "6+2"), ("back\nback", "5"), ("constraint end > 9;", "5")] {
        editor.enter(command);
        editor.event("continued");
        assert_eq!(state_of(&editor.stop()), state);
    }
    editor.enter("quit");
    editor.event("terminated");
}

#[test]
fn helix_is_told_twice_of_the_first_stop() {
    let mut editor = Editor::with(&[], json!({ "clientID": "hx" }));
    let stop = editor.launch(json!({ "program": JOBSHOP[0], "data": JOBSHOP[1], "stopOnEntry": true }));
    assert_eq!(editor.stop(), stop);
    assert_has(text(&editor.go("next")["description"]), &["State 1"]);
    editor.ask("evaluate", json!({ "expression": "why end" }));
    assert_has(&editor.shown(0, "Answer"), &["Used in"]);
}
