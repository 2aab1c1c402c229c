//! How a check fails.
use crate::model::Term;
use crate::source::{Diagnostic, Span};

pub(super) type Checked<T = Term> = Result<T, Box<Diagnostic>>;

const REFUSAL: &str = "not supported yet";

pub(super) fn fail<T>(span: Span, message: impl Into<String>) -> Checked<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}

/// Turns down valid MiniZinc that has no terms. `feature` is a plural.
pub(super) fn refuse<T>(span: Span, feature: &str) -> Checked<T> {
    fail(span, format!("{feature} are {REFUSAL}"))
}

pub(super) fn is_refusal(error: &Diagnostic) -> bool {
    error.message.ends_with(REFUSAL)
}
