//! Handing the terminal to the user's editor.
use std::io::IsTerminal;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::compile::Error;

/// Waits for the editor to end. Its name is split as a shell would split it, but no shell sees the path.
pub(super) fn run_editor(path: &Path, line: usize) -> Result<(), Error> {
    let mut named = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| std::env::var(name).ok());
    let editor = named.find(|text| !text.trim().is_empty()).unwrap_or("vi".into());
    let failed =
        |reason: &dyn std::fmt::Display| Error::in_input(format!("error: the editor `{editor}` failed: {reason}"));
    let words = shlex::split(&editor).unwrap_or_default();
    let (program, flags) = words.split_first().ok_or_else(|| failed(&"it cannot be read as a command"))?;
    // What is still to come on a pipe is the debugger's script.
    let input = if std::io::stdin().is_terminal() { Stdio::inherit() } else { Stdio::null() };
    let status = Command::new(program).args(flags).arg(format!("+{line}")).arg(path).stdin(input).status();
    match status.map_err(|error| failed(&error))? {
        status if status.success() => Ok(()),
        status => Err(failed(&status)),
    }
}
