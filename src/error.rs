//! The one error that the library and the program report.
use std::fmt;
use std::sync::Arc;

use crate::load::LoadError;
use crate::model::Model;
use crate::rewrite::{FileError, Unknown};
use crate::source::{Diagnostic, Sources, Span};
use crate::system::files::Unwritable;
use crate::system::threads::NoStack;

/// Why there is no result. Its text is ready for a person: position, excerpt and hints.
#[derive(Clone, Debug)]
pub struct Error {
    text: String,
    cause: Cause,
}

/// What a caller may want to tell apart.
#[derive(Clone, Debug)]
enum Cause {
    Input,
    Usage,
    /// The model did not load, and this is the place of its first fault.
    Loading(Arc<Sources>, Span),
    Memory,
    Panic,
}

impl Error {
    pub(crate) fn in_input(text: impl Into<String>) -> Error {
        Error { text: text.into().trim_end().to_string(), cause: Cause::Input }
    }

    pub(crate) fn in_usage(message: impl fmt::Display) -> Error {
        Error { text: format!("error: {message}"), cause: Cause::Usage }
    }

    pub(crate) fn in_model(error: &Diagnostic, model: &Model) -> Error {
        Error::in_input(error.render(&model.sources))
    }

    pub(crate) fn of_memory(error: &Diagnostic, model: &Model) -> Error {
        let error = error.clone().with_note("in the debugger, `estimate` ranks the lines by what they would make");
        Error { cause: Cause::Memory, ..Error::in_model(&error, model) }
    }

    /// `culprit` is a step or a command.
    pub(crate) fn of_panic(culprit: &str, report: &str) -> Error {
        Error { text: format!("error: {culprit} ran into a bug in flatstep: {report}"), cause: Cause::Panic }
    }

    pub(crate) fn is_out_of_memory(&self) -> bool {
        matches!(self.cause, Cause::Memory)
    }

    /// Whether it cut a run short that the model itself did not end.
    pub(crate) fn is_mishap(&self) -> bool {
        matches!(self.cause, Cause::Memory | Cause::Panic)
    }

    /// The files as they were read and the place in them, if a fault in the user's text kept the model from loading.
    pub(crate) fn faulty_text(&self) -> Option<(&Arc<Sources>, Span)> {
        if let Cause::Loading(sources, span) = &self.cause { Some((sources, *span)) } else { None }
    }

    /// Whether the fault is in the options and not in a file.
    pub fn is_usage(&self) -> bool {
        matches!(self.cause, Cause::Usage)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

impl From<LoadError> for Error {
    fn from(error: LoadError) -> Error {
        let place = error.errors.iter().map(|own| own.span).find(|&span| error.sources.is_users(span));
        let cause = place.map_or(Cause::Input, |span| Cause::Loading(error.sources.clone(), span));
        Error { cause, ..Error::in_input(error.to_string()) }
    }
}

impl From<FileError> for Error {
    fn from(error: FileError) -> Error {
        Error::in_input(error.0)
    }
}

impl From<Unwritable> for Error {
    fn from(error: Unwritable) -> Error {
        Error::in_input(error.0)
    }
}

impl From<NoStack> for Error {
    fn from(_: NoStack) -> Error {
        Error::in_usage("there is no memory for so deep a stack; lower --max-nesting and --max-recursion")
    }
}

impl From<Unknown> for Error {
    fn from(unknown: Unknown) -> Error {
        Error::in_usage(unknown.message)
    }
}
