//! The real program, driven through a pseudo-terminal of 80 by 24.
#[path = "../common/terminal.rs"]
mod driver;

use driver::Terminal;

use crate::common::{Folder, JOBSHOP, assert_has};

/// A step that takes many minutes, and next to no memory.
const ENDLESS: &str = "var 1..3: x;\nconstraint forall(i, j in 1..60000 where i + j < 0)(x != i);";

#[track_caller]
fn assert_restored(terminal: &Terminal) {
    let screen = terminal.emulator.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_has(&format!("{:?}", terminal.master.get_termios().unwrap().local_flags), &["ICANON"]);
}

fn has_colour(terminal: &Terminal) -> bool {
    let mut cells =
        (0..24).flat_map(|row| (0..80).filter_map(move |column| terminal.emulator.screen().cell(row, column)));
    cells.any(|cell| cell.fgcolor() != vt100::Color::Default || cell.bgcolor() != vt100::Color::Default)
}

#[test]
fn the_tui_steps_records_saves_and_gives_the_terminal_back() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder.path(""), &JOBSHOP, &[]);
    terminal.wait_for("state 0").press(":record run.txt\rsss").wait_for("State 3").press("b").wait_for("State 2");
    assert!(has_colour(&terminal));
    terminal.resize(30, 120).wait_for("p profile").press("c").wait_for("The pipeline has ended");
    terminal.press("S").wait_for(":save jobshop.fzn").press("\r").wait_for("Saved state");
    assert!(terminal.press("q").finish());
    assert_restored(&terminal);
    assert_eq!(folder.read("jobshop.fzn"), folder.flatstep(&["compile", JOBSHOP[0], JOBSHOP[1]]).output());
    assert_has(&folder.read("run.txt"), &["(flatstep) back"]);
    assert_has(&folder.flatstep(&["replay", "run.txt"]).output(), &["ok"]);
}

#[test]
fn a_signal_gives_the_terminal_back_and_no_color_is_honoured() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder.path(""), &JOBSHOP, &[("NO_COLOR", "1")]);
    terminal.wait_for("state 0").press("s").wait_for("State 1");
    assert!(!has_colour(&terminal));
    let id = rustix::process::Pid::from_raw(terminal.child.process_id().unwrap() as i32).unwrap();
    rustix::process::kill_process(id, rustix::process::Signal::TERM).unwrap();
    assert!(!terminal.finish());
    assert_restored(&terminal);
}

#[test]
fn ctrl_c_returns_to_the_last_whole_state_in_both_front_ends() {
    let folder = Folder::with(&[("model.mzn", ENDLESS)]);
    for (args, ready, lead) in [(&["model.mzn"][..], "state 0", ":"), (&["model.mzn", "--plain"], "(flatstep)", "")] {
        let mut terminal = Terminal::start(&folder.path(""), args, &[]);
        terminal.wait_for(ready).press(lead).press("continue\r").wait_for("0 rewrites (Ctrl-C stops)");
        terminal.press("\x03").wait_for("Interrupted").wait_until(|screen| {
            screen.rsplit("Interrupted").next().unwrap().contains(if lead.is_empty() { ready } else { "help" })
        });
        terminal.press(lead).press("print x + 1\r").wait_for("x + 1 in 2..4");
    }
}

#[test]
fn the_repl_builds_a_model_and_completes_and_remembers() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder.path(""), &["--plain"], &[]);
    let prompts = |count| move |screen: &str| screen.matches("(flatstep)").count() == count;
    terminal.wait_until(prompts(1)).press("var 1..9:\rwidth;\r").wait_until(prompts(2));
    terminal.press("pri\t wi\t * 2\r").wait_for("width * 2 in 2..18").wait_until(prompts(3));
    assert!(terminal.press("\x04").finish());
    Terminal::start(&folder.path(""), &["--plain"], &[])
        .wait_until(prompts(1))
        .press("\x1b[A")
        .wait_for("print width * 2");
}

#[test]
fn the_repl_runs_each_line_that_is_typed_ahead_or_pasted() {
    let folder = Folder::with(&[]);
    let mut terminal = Terminal::start(&folder.path(""), &["--plain"], &[]);
    terminal.wait_for("(flatstep)").press("var 1..9: x;\rprint x + 1\r").wait_for("x + 1 in 2..10");
    terminal.wait_until(|screen| screen.trim_end().ends_with("(flatstep)"));
    terminal
        .press("\x1b[200~print x + 2\rprint x + 3\x1b[201~\r")
        .wait_for("x + 2 in 3..11")
        .wait_for("x + 3 in 4..12");
}

#[test]
fn neither_an_argument_nor_a_string_sends_the_terminal_an_escape() {
    let folder = Folder::with(&[("model.mzn", "annotation note(string: s); var 1..2: x :: note(\"\u{9b}1m\");")]);
    for (args, shown) in
        [(&["--a\u{9b}1m"][..], "--a\u{fffd}1m"), (&["compile", "model.mzn", "--format", "json"], "1m")]
    {
        let mut terminal = Terminal::start(&folder.path(""), args, &[]);
        terminal.finish();
        assert!(!terminal.received.windows(2).any(|pair| pair == "\u{9b}".as_bytes()));
        assert_has(&String::from_utf8_lossy(&terminal.received), &[shown]);
    }
}

#[test]
fn a_faulty_model_opens_and_waits_to_be_mended() {
    for flags in [&["model.mzn"][..], &["model.mzn", "--plain"]] {
        let folder = Folder::with(&[("model.mzn", "var 1..3: x;\nconstraint x > why;\n")]);
        folder.write("mend.sh", "echo \"$1\" > line; echo 'var 1..3: x; constraint x > 2;' > \"$2\"");
        let mut terminal = Terminal::start(&folder.path(""), flags, &[("VISUAL", "sh mend.sh")]);
        let colon = if flags.len() == 1 { ":" } else { "" };
        terminal.wait_for("`why` is not declared").wait_for("`edit` opens").press(&format!("{colon}continue\r"));
        terminal.wait_for("the model has an error").press(&format!("{colon}edit\r")).wait_for("Loaded model.mzn");
        terminal.press(&format!("{colon}continue\r")).wait_for("The pipeline has ended");
        assert_eq!(folder.read("line"), "+2\n");
    }
    let piped = crate::script(&Folder::with(&[("model.mzn", "constraint why;")]), &["model.mzn"], "step");
    assert_has(&piped.error(), &["`why` is not declared"]);
}

#[test]
fn an_interrupt_names_the_line_and_the_turn() {
    // No two calls have the same arguments.
    let recursion =
        "function int: f(int: n, int: k) = if n < 2 then n else f(n - 1, 2 * k) + f(n - 1, 2 * k + 1) endif;
        int: a = f(60, 1);";
    for (model, place) in
        [(ENDLESS, "at model.mzn:2 with i="), (recursion, "at model.mzn:2 > f at model.mzn:1 with n=60")]
    {
        let folder = Folder::with(&[("model.mzn", model)]);
        let mut terminal = Terminal::start(&folder.path(""), &["model.mzn", "--plain"], &[]);
        terminal
            .wait_for("(flatstep)")
            .press("continue\r")
            .wait_for("0 rewrites")
            .press("\x03")
            .wait_for("Interrupted");
        terminal.wait_until(|screen| screen.replace('\n', "").contains(place));
    }
}
