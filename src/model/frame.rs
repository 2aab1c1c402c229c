//! The loop bindings, calls and uses of rules that origins point into.
use super::{FrameId, FunctionRef, Polarity, Term};
use crate::source::{Span, Symbol};

/// One loop binding, call or use of a rule. With its parents, it says which turn a copy of some text belongs to.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub parent: FrameId,
    pub kind: FrameKind,
}

#[derive(Clone, Debug)]
pub(crate) enum FrameKind {
    /// A generator's variable and its value in this iteration.
    Binding(Symbol, Term),
    /// A call to the named function, made at the span: the definition that it got, and in which context.
    Call(Symbol, Span, FunctionRef, Polarity),
    /// A use of the named rewrite rule on what was at the span.
    Rule(Symbol, Span),
    /// What a parameter or a `let` name of fixed code stood for. Only a [`Trail`] has these.
    Local(Symbol, Term),
}

/// The loops, calls and names that are open inside fixed code. A model's tree gets no frames for those.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    /// Innermost first.
    pub frames: Vec<FrameKind>,
    /// The frame of the model that they are inside.
    pub base: FrameId,
    /// It has come out of a definition, and so is not inside whatever needed that.
    pub is_closed: bool,
}

impl Trail {
    pub fn within(base: FrameId) -> Trail {
        Trail { base, ..Trail::default() }
    }
}

impl FrameKind {
    /// The function or the rule, and the place that it was used from.
    pub fn used_from(&self) -> Option<(Symbol, Span)> {
        match *self {
            FrameKind::Call(name, site, ..) | FrameKind::Rule(name, site) => Some((name, site)),
            FrameKind::Binding(..) | FrameKind::Local(..) => None,
        }
    }
}
