//! Each kind of breakpoint, and the places that editors give.
use serde_json::{Value, json};

use crate::SLOW;
use crate::common::assert_has;
use crate::editor::{Editor, list, text};

#[test]
fn a_breakpoint_that_cannot_be_set_says_why_and_keeps_its_line() {
    let mut editor = Editor::on_job_shop();
    let wanted = json!([{ "line": 10 }, { "line": 99 }, { "line": 9, "condition": "nobody = 1" }, { "line": 14 }]);
    let set = editor.set_lines("model.mzn", wanted);
    for (breakpoint, (line, reason)) in list(&set).iter().zip([(10, "no item"), (99, "lines 1 to"), (9, "`nobody`")]) {
        assert_eq!((&breakpoint["verified"], &breakpoint["line"]), (&json!(false), &json!(line)));
        assert_has(text(&breakpoint["message"]), &[reason]);
    }
    assert_has(
        text(&editor.set_lines("other.mzn", json!([{ "line": 1 }]))[0]["message"]),
        &["not a part of the model"],
    );
    assert_eq!(editor.go("continue")["hitBreakpointIds"], json!([set[3]["id"]]));
    assert_eq!(editor.set_lines("model.mzn", json!([{ "line": 14 }]))[0], set[3]);
    editor.enter("disable");
    assert_eq!(editor.event("breakpoint")["breakpoint"]["verified"], false);
    editor.set_lines("model.mzn", json!([]));
    assert_eq!(editor.enter("info breakpoints"), "No breakpoints.");
}

#[test]
fn breakpoints_may_come_before_the_launch_and_be_in_included_files() {
    let files = [
        ("é m/a.mzn", "include \"what if not/a.mzn\";\nvar 1..9: x;\nconstraint big(x);"),
        ("é m/what if not/a.mzn", "\u{feff}% é\r\npredicate big(var int: v) =\r\n/*𝄞*/ v > 1 + 2;\r\n"),
    ];
    let abilities = json!({ "linesStartAt1": false, "columnsStartAt1": false, "pathFormat": "uri" });
    let mut editor = Editor::with(&files, abilities);
    let uri = format!("file://{}%C3%A9%20m/what%20if%20not/a.mzn", editor.folder.path("").display());
    let early = editor.ask("setBreakpoints", json!({ "source": { "path": uri }, "lines": [2] }));
    assert_eq!(early["breakpoints"][0]["reason"], "pending");
    editor.ask("configurationDone", Value::Null);
    editor.ask("launch", json!({ "program": "a.mzn", "cwd": editor.folder.path("é m") }));
    assert_eq!(editor.event("breakpoint")["breakpoint"], json!({ "id": 1, "verified": true, "line": 2 }));
    assert_eq!(editor.stop()["reason"], "breakpoint");
    let top = &editor.frames[0];
    assert_eq!((text(&top["source"]["path"]), &top["line"], &top["column"]), (uri.as_str(), &json!(2), &json!(11)));
}

#[cfg(unix)]
#[test]
fn a_file_that_was_opened_through_a_link_keeps_that_path() {
    let mut editor = Editor::with(&[("real/model.mzn", "var 1..3: x;\nconstraint x > 1;")], json!({}));
    std::os::unix::fs::symlink("real", editor.folder.path("link")).unwrap();
    editor.set_lines("link/model.mzn", json!([{ "line": 2 }]));
    assert_eq!(editor.launch(json!({ "program": editor.folder.path("link/model.mzn") }))["reason"], "breakpoint");
    assert_eq!(editor.frames[0]["source"]["path"], json!(editor.folder.path("link/model.mzn")));
}

#[test]
fn a_function_breakpoint_takes_a_predicate_or_a_step() {
    let mut editor = Editor::on_job_shop();
    let wanted =
        json!([{ "name": "no_overlap", "condition": "d1 = 5" }, { "name": "presolve" }, { "name": "no_overlab" }]);
    let set = editor.ask("setFunctionBreakpoints", json!({ "breakpoints": wanted }));
    assert_has(text(&set["breakpoints"][2]["message"]), &["did you mean `no_overlap`"]);
    assert_eq!(editor.go("continue")["reason"], "function breakpoint");
    assert_eq!(editor.shown(0, "Locals"), "i = 2\nj = 1\nk = 2\n");
    assert_has(text(&editor.go("continue")["description"]), &["presolve"]);
}

#[test]
fn a_data_breakpoint_watches_a_row_of_the_variables() {
    let mut editor = Editor::on_job_shop();
    let array = editor.evaluate("watch", "s");
    editor.rows(&array);
    let info =
        editor.ask("dataBreakpointInfo", json!({ "variablesReference": array["variablesReference"], "name": "[2,2]" }));
    assert_eq!(info["dataId"], "s[2,2]");
    assert_eq!(editor.ask("dataBreakpointInfo", json!({ "name": "nobody" })).get("dataId"), Some(&Value::Null));
    editor.go("continue");
    editor.ask("setDataBreakpoints", json!({ "breakpoints": [{ "dataId": "s[2,2]" }] }));
    assert_eq!(editor.go("reverseContinue")["reason"], "data breakpoint");
    assert_has(&editor.shown(0, "Latest rewrite"), &["new = var 3..10: s_2_2;"]);
}

#[test]
fn the_filters_stop_at_what_is_undefined_and_at_what_is_false() {
    let mut editor = Editor::on("array[1..2] of var 1..3: x;\nconstraint x[3] = 1 \\/ x[1] = 2;\nconstraint x[2] > 5;");
    let set = editor.ask("setExceptionBreakpoints", json!({ "filters": ["undefined", "error", "false"] }));
    assert_eq!(list(&set["breakpoints"]).iter().filter(|own| own["verified"] == true).count(), 3);
    for (filter, line) in [("undefined", 2), ("false", 3)] {
        assert_eq!(editor.go("continue")["reason"], "exception");
        assert_eq!(editor.ask("exceptionInfo", json!({ "threadId": 1 }))["exceptionId"], filter);
        assert_eq!(editor.frames[0]["line"], line);
    }
}

#[test]
fn a_breakpoint_that_is_set_during_a_run_stops_it() {
    let mut editor = Editor::on(SLOW);
    editor.ask("continue", json!({ "threadId": 1 }));
    editor.set_lines("model.mzn", json!([{ "line": 2, "condition": "n = 17" }]));
    assert_eq!(editor.stop()["reason"], "breakpoint");
    assert!(editor.shown(1, "Locals").lines().any(|line| line == "n = 18"));
}
