//! What the evaluator tells someone who wants to stop inside fixed code.
use std::ops::ControlFlow;

use crate::model::{FrameKind, FunctionRef, Model, Node, Term};
use crate::source::{Span, Symbol};

/// Is shown each statement before it is evaluated. After `Break`, the run comes to nothing.
pub(crate) type Tracer<'a> = dyn Fn(&Model, &Statement<'_>) -> ControlFlow<()> + 'a;

/// A piece of fixed code at which one can stop: the body of a function or a loop, a part of a `let`, or a branch.
pub(crate) struct Statement<'a> {
    /// Counted from 1 in this run of the step.
    pub number: u64,
    pub span: Span,
    /// The head of the function or the loop that it is directly in, and a number for this call or turn of that.
    pub head: Span,
    pub visit: u64,
    /// The function that it is in, and a number for this call.
    pub call: Option<(Symbol, u64)>,
    /// The frames of fixed code and of the model around it, innermost first, as far as so many calls.
    pub frames: &'a dyn Fn(usize) -> Vec<FrameKind>,
}

/// A form of fixed code that the evaluator is inside.
pub(super) enum Opening {
    /// A call, with the definition that it got.
    Call(Node, FunctionRef),
    /// One turn of a generator.
    Turn(Term),
    Let(Node),
    /// The definition of a name, evaluated because some other code needs it.
    Definition,
}

/// An opening that has not ended yet.
pub(super) struct Open {
    pub opening: Opening,
    /// Where its names start among the evaluator's bindings.
    pub mark: usize,
    pub number: u64,
}

/// The stack of fixed code, which is kept only while there is a tracer.
pub(super) struct Tracing<'a> {
    pub tracer: &'a Tracer<'a>,
    pub open: Vec<Open>,
    /// Openings and statements are numbered from this.
    pub count: u64,
    pub has_stopped: bool,
}
