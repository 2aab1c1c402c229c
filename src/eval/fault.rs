//! The ways in which an evaluation or a rewrite can come to no result.
use crate::model::Origin;

/// Why there is no result.
#[derive(Debug)]
pub(crate) enum Fault {
    /// The answer needs a variable's value, or a step that has not run yet.
    Pending,
    /// The nearest enclosing Boolean expression is false.
    Undefined(Box<Problem>),
    Error(Box<Problem>),
    /// Whoever is watching asked for a stop.
    Interrupted,
}

/// What went wrong, and where.
#[derive(Debug)]
pub(crate) struct Problem {
    pub origin: Origin,
    pub message: String,
}

pub(crate) type Eval<T> = Result<T, Fault>;

impl Fault {
    pub fn undefined(origin: Origin, message: impl Into<String>) -> Fault {
        Fault::Undefined(Box::new(Problem { origin, message: message.into() }))
    }

    pub fn error(origin: Origin, message: impl Into<String>) -> Fault {
        Fault::Error(Box::new(Problem { origin, message: message.into() }))
    }

    /// The same fault where there is no Boolean context to take it.
    pub fn into_error(self) -> Fault {
        match self {
            Fault::Undefined(problem) => Fault::Error(problem),
            other => other,
        }
    }
}

/// Turns "not yet" into `None`.
pub(crate) fn ready<T>(result: Eval<T>) -> Eval<Option<T>> {
    match result {
        Err(Fault::Pending) => Ok(None),
        other => other.map(Some),
    }
}
