//! Writing to standard output and standard error.
use std::io::{IsTerminal, Write};

use crate::compile::Error;
use crate::model::Model;
use crate::source::{Diagnostic, Sources, without_controls};

/// Writes to standard output. A reader that has seen enough and closed the pipe is no fault.
pub(super) fn print(text: &str) -> Result<(), Error> {
    let mut out = std::io::stdout().lock();
    let cleaned = out.is_terminal().then(|| without_controls(text));
    written(out.write_all(cleaned.as_deref().unwrap_or(text).as_bytes()).and_then(|()| out.flush()))
}

pub(super) fn written(result: std::io::Result<()>) -> Result<(), Error> {
    match result {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::in_input(format!("error: cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn report(messages: &[Diagnostic], model: &Model) {
    report_in(messages, &model.sources);
}

pub(super) fn report_in(messages: &[Diagnostic], sources: &Sources) {
    for message in messages {
        let _ = std::io::stderr().write_all(message.render(sources).as_bytes());
    }
}
