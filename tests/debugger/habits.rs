//! What a user of gdb expects to work.
use crate::common::{Folder, assert_has};
use crate::{Debugger, script};

const CHAIN: &str = "array[1..5] of var 0..9: x;
predicate before(var int: a, var int: b) = a < b;
constraint forall(i in 1..4)(before(x[i], x[i + 1]));
";

#[test]
fn scripts_and_commands_run_in_the_order_given_and_before_the_input() {
    let folder = Folder::with(&[("m.mzn", CHAIN), ("two", "set pagination off\nprint 2\n")]);
    let printed = script(&folder, &["m.mzn", "-ex", "print 1", "-x", "two", "-ex", "print 3"], "print 4").output();
    assert!(printed.ends_with("int: 1 = 1\nint: 2 = 2\nint: 3 = 3\nint: 4 = 4\n"), "{printed}");
    assert_has(&script(&folder, &["m.mzn", "-x", "none"], "").error(), &["cannot read none"]);
    assert_has(&script(&folder, &["m.mzn", "-x", "two", "-ex", "record two"], "").error(), &["input files"]);
}

#[test]
fn only_a_batch_goes_on_after_a_failure() {
    let (folder, flags) = (Folder::with(&[("m.mzn", CHAIN)]), ["m.mzn", "-ex", "print y", "-ex", "print 2"]);
    let run = script(&folder, &flags, "");
    assert!(run.status == Some(1) && !run.out.contains("2 = 2"), "{}", run.out);
    let run = script(&folder, &[&flags[..], &["--batch"]].concat(), "print 3");
    assert!(run.status == Some(1) && run.out.ends_with("int: 2 = 2\n"), "{}", run.out);
    assert_has(&run.err, &["`y` is not declared", "1 command failed"]);
    assert_has(&script(&folder, &["m.mzn", "--batch"], "print 3").output(), &["int: 3 = 3"]);
}

#[test]
fn a_temporary_breakpoint_stops_once_in_either_direction() {
    let mut debugger = Debugger::on(CHAIN);
    assert_has(&debugger.ask("goto end\ntbreak before\nrun"), &["Breakpoint 1, tbreak before", "with i=1"]);
    assert_has(&debugger.ask("continue"), &["The pipeline has ended"]);
    assert_has(&debugger.ask("tbreak before\nreverse-continue"), &["Breakpoint 2", "with i=4"]);
    assert_eq!(debugger.ask("info breakpoints"), "No breakpoints.\n");
}

#[test]
fn a_breakpoint_can_be_disabled_ignored_given_a_condition_and_cleared() {
    let mut debugger = Debugger::on(CHAIN);
    assert_has(&debugger.ask("break before\nignore 1 2\nrun"), &["with i=3"]);
    assert_has(&debugger.ask("disable 1\nrun"), &["The pipeline has ended"]);
    assert_eq!(debugger.ask("ignore 1 1\ninfo b"), "  1  break before  (disabled)  (passes over 1 hit)\n");
    assert_has(&debugger.ask("enable\nrun"), &["with i=2"]);
    assert_has(&debugger.ask("clear before\nbreak 3\ncondition 2 i = 4\nrun"), &["break 3 if i = 4", "with i=4"]);
    assert_has(&debugger.refuse("condition 2 j = 4"), &["`j` is not declared"]);
    assert_eq!(debugger.ask("info breakpoints"), "  2  break 3 if i = 4\n");
    assert_eq!(debugger.ask("condition 2"), "Breakpoint 2: break 3\n");
    assert_eq!(debugger.ask("clear model.mzn:3"), "Deleted 1 breakpoint.\n");
    for command in ["clear 3", "disable 2", "ignore 2 1", "ignore 2", "condition 2"] {
        debugger.refuse(command);
    }
}

#[test]
fn a_display_follows_every_motion() {
    let mut debugger = Debugger::on(CHAIN);
    assert_eq!(debugger.ask("display x[2]"), "1: var int: x[2] in 0..9\n");
    assert_has(
        &debugger.ask("tbreak before\nrun\ndisplay i\ncontinue"),
        &["1: var int: x[2] in 1..6\n2: i is not known"],
    );
    assert!(!debugger.ask("undisplay 1\nback").contains("x[2]"));
    debugger.refuse("display y");
    assert_eq!(debugger.ask("undisplay\ndisplay"), "Nothing is displayed.\n");
}

#[test]
fn without_pagination_an_answer_is_whole() {
    let mut debugger = Debugger::on("array[1..99] of var 0..9: x;");
    assert_has(&debugger.ask("continue\nlist"), &["`more` for the other"]);
    assert_eq!(debugger.ask("set pagination off\nlist"), debugger.ask("list all"));
    assert_has(&debugger.ask("set of int: few = 1..2\nprint few"), &["few = 1..2"]);
}
