//! The line front end: a prompt on a terminal, or a script from a pipe.
mod completion;
mod console;
mod editor;
mod highlight;

use std::io::{self, BufRead, Write};

use rustyline::error::ReadlineError;

pub(crate) use completion::Vocabulary;
pub(crate) use console::{CLEAR_LINE, Console};
use editor::Editor;
pub(crate) use highlight::highlighted;

use super::editing::run_editor;
use super::theme::Theme;
use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::text::{Line, Role};
use crate::debugger::{Effect, Reply, Session, failure, gather_commands};
use crate::source::decode;

pub(crate) const EMPTY_MODEL_HINT: &str =
    "Type MiniZinc items such as `var 1..3: x;` to build a model, or `load` a file.";

/// Starts with the `commands`, as far as the first that fails.
pub(crate) fn run(session: &mut Session, greeting: &Reply, commands: Vec<String>, theme: Theme) -> Result<(), Error> {
    let failed = |error: &dyn std::fmt::Display| Error::in_input(format!("error: cannot use the terminal: {error}"));
    let console = Console::new(theme);
    let mut editor = Editor::new(console.clone()).map_err(|error| failed(&error))?;
    // While a line is being edited Ctrl-C is a key; while a command runs it is this signal.
    signal_hook::flag::register(signal_hook::consts::SIGINT, session.monitor().interrupt.clone())
        .map_err(|error| failed(&error))?;
    console.print(&if session.is_empty() { vec![Line::plain(EMPTY_MODEL_HINT)] } else { greeting.lines.clone() })?;
    let hint = Line::new(Role::Quiet, "`step` runs a step, `help` lists the commands, and Tab completes.");
    console.print(Some(&hint).filter(|_| !greeting.is_failure))?;
    let mut given = commands.into_iter();
    loop {
        let text = match given.next().map_or_else(|| editor.read(Vocabulary::of(session)), Ok) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                console.print(&[Line::new(Role::Error, "error: that was not UTF-8 text")])?;
                continue;
            }
            Err(error) => return Err(failed(&error)),
        };
        let monitor = session.monitor();
        let reply = console.with_progress(&monitor, || session.run_entered(&text));
        let reply = after_editing(reply, || console.with_progress(&monitor, || session.run_text("reload")));
        if !console.print(reply.printed_lines())? || reply.effect == Effect::Quit {
            return Ok(());
        }
        if reply.is_failure() {
            given = Vec::new().into_iter();
        }
    }
}

fn after_editing(reply: Reply, reload: impl FnOnce() -> Reply) -> Reply {
    let Some((path, line)) = &reply.to_edit else { return reply };
    run_editor(path, *line).map_or_else(|error| failure(&error), |()| reload())
}

/// Commands that nobody is there to type.
pub(crate) struct Script {
    pub commands: Vec<String>,
    /// Standard input has more of them.
    pub reads_input: bool,
    /// A command that fails does not end it.
    pub keeps_going: bool,
}

pub(crate) fn run_script(session: &mut Session, greeting: &Reply, script: Script, theme: Theme) -> Result<(), Error> {
    let console = Console::new(theme);
    if !session.is_empty() {
        console.print(&greeting.lines)?;
    }
    let input = script.reads_input.then(|| gather_commands(script_lines(io::stdin().lock())));
    let mut failures = 0;
    for command in script.commands.into_iter().map(Ok).chain(input.into_iter().flatten()) {
        let command = command.map_err(|error| Error::in_input(format!("error: cannot read the script: {error}")))?;
        let reply = after_editing(session.run_text(&command), || session.run_text("reload"));
        if reply.is_failure() && !script.keeps_going {
            return Err(Error::in_input(reply.to_string()));
        }
        if reply.is_failure() {
            failures += 1;
            let _ = write!(io::stderr(), "{reply}");
        } else if !console.print(reply.printed_lines())? || reply.effect == Effect::Quit {
            break;
        }
    }
    if failures == 0 { Ok(()) } else { Err(Error::in_input(format!("error: {} failed", counted(failures, "command")))) }
}

/// Each line as soon as it has come, in any encoding that a model may have.
fn script_lines(mut input: impl BufRead) -> impl Iterator<Item = io::Result<String>> {
    let mut read = move || {
        let mut bytes = Vec::new();
        // In UTF-16 a byte does not tell where a line ends.
        match input.fill_buf()? {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => input.read_to_end(&mut bytes)?,
            _ => input.read_until(b'\n', &mut bytes)?,
        };
        Ok((!bytes.is_empty()).then(|| decode(bytes)))
    };
    std::iter::from_fn(move || read().transpose()).flat_map(|text| match text {
        Ok(text) => text.lines().map(|line| Ok(line.trim_end().into())).collect(),
        Err(error) => vec![Err(error)],
    })
}

#[test]
fn a_script_is_read_as_any_editor_saves_it() {
    let wide: Vec<_> = "\u{feff}step\r\n% é".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&wide[..], b"step\r% \xE9\r", "\u{feff}step \r\n% é\n".as_bytes()] {
        assert_eq!(script_lines(bytes).collect::<io::Result<Vec<_>>>().unwrap(), ["step", "% é"]);
    }
}
