//! The ways in which an evaluation or a rewrite can come to no result.
use crate::model::{Model, Origin, Trail};
use crate::source::Diagnostic;

/// Why there is no result.
#[derive(Debug)]
pub(crate) enum Fault {
    /// The answer needs a variable's value, or a step that has not run yet.
    Pending,
    /// The nearest enclosing Boolean expression is false.
    Undefined(Box<Problem>),
    Error(Box<Problem>),
    /// Whoever is watching asked for a stop, and this is where it came.
    Interrupted(Box<Problem>),
}

/// What went wrong, and where.
#[derive(Debug)]
pub(crate) struct Problem {
    pub origin: Origin,
    pub message: String,
    /// The fixed code around the origin, gathered as the fault leaves it.
    pub trail: Trail,
}

impl Problem {
    pub fn new(origin: Origin, message: String) -> Box<Problem> {
        Box::new(Problem { origin, message, trail: Trail::within(origin.frame) })
    }

    /// The error with its place, loops and calls.
    pub fn diagnostic(&self, model: &Model) -> Diagnostic {
        model.error_along(self.origin.span, &self.trail, &self.message)
    }
}

pub(crate) type Eval<T> = Result<T, Fault>;

impl Fault {
    pub fn undefined(origin: Origin, message: impl Into<String>) -> Fault {
        Fault::Undefined(Problem::new(origin, message.into()))
    }

    pub fn error(origin: Origin, message: impl Into<String>) -> Fault {
        Fault::Error(Problem::new(origin, message.into()))
    }

    #[cold]
    pub fn interrupted(origin: Origin) -> Fault {
        Fault::Interrupted(Problem::new(origin, String::new()))
    }

    pub fn problem_mut(&mut self) -> Option<&mut Problem> {
        match self {
            Fault::Pending => None,
            Fault::Undefined(problem) | Fault::Error(problem) | Fault::Interrupted(problem) => Some(problem),
        }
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
