//! How a standard function fails.
use crate::model::Term;

#[derive(Debug, PartialEq, Eq)]
pub(in crate::eval) enum Failure {
    /// Makes the nearest Boolean context false.
    Undefined(String),
    Error(String),
}

pub(super) type Outcome<T = Term> = Result<T, Failure>;

pub(super) fn elements(array: &Term) -> Outcome<&[Term]> {
    array.elements().ok_or_else(not_fixed)
}

pub(super) fn not_fixed() -> Failure {
    Failure::Error("this needs a value, but a decision variable in it has none yet".into())
}
