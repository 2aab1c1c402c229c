//! One piece of advice.
use crate::source::Span;

/// What a rule says of one place in the user's files. The texts are sentences with no capital and no full stop.
pub(crate) struct Finding {
    pub span: Span,
    pub message: String,
    /// What the run measured.
    pub cost: String,
    /// What to write instead.
    pub remedy: String,
}
