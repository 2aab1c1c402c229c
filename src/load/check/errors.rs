//! How a check fails.
use crate::model::{Layout, Term, Type};
use crate::source::{Diagnostic, Span};

pub(super) type Checked<T = Term> = Result<T, Box<Diagnostic>>;

const REFUSAL: &str = "not supported yet";

pub(super) fn fail<T>(span: Span, message: impl Into<String>) -> Checked<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}

/// Fails because of something that an earlier place has done already.
pub(super) fn clash<T>(span: Span, first: Span, message: impl Into<String>) -> Checked<T> {
    Err(Box::new(Diagnostic::error(span, message).with_other(first, "first here")))
}

/// Turns down valid MiniZinc that has no terms. `feature` is a plural.
pub(super) fn refuse<T>(span: Span, feature: &str) -> Checked<T> {
    fail(span, format!("{feature} are {REFUSAL}"))
}

pub(super) fn is_refusal(error: &Diagnostic) -> bool {
    error.message.ends_with(REFUSAL)
}

/// Says how a matrix is written, where one may be wanted and an array of arrays is among the types that were found.
pub(super) fn with_matrix_hint(mut error: Diagnostic, found: &[Type], wants_matrix: bool) -> Box<Diagnostic> {
    if wants_matrix && found.iter().any(|ty| ty.is_array() && ty.layout() == Some(Layout::Nested)) {
        error.notes.insert(0, "nested lists make an array of arrays; a matrix is written `[| 1, 2 | 3, 4 |]`".into());
    }
    Box::new(error)
}
