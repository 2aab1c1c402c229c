//! The errors with which commands are refused.
use crate::compile::Error;

/// A command that cannot be carried out.
pub(crate) fn refusal(message: impl std::fmt::Display) -> Error {
    Error::in_input(format!("error: {message}"))
}

/// The first line of an error, to go inside a sentence.
pub(crate) fn reason(error: &Error) -> String {
    let text = error.to_string();
    let first = text.lines().next().unwrap_or_default();
    first.split_once("error: ").map_or(first, |(_, reason)| reason).to_string()
}
