//! Making the nodes of checked terms.
use crate::model::{Op, Term, Terms, Type};
use crate::source::Span;

pub(super) fn node(op: Op, ty: Type, span: Span, args: impl Terms) -> Term {
    Term::node(op, ty, span.into(), args)
}

/// The same node, known to hold or to be indexed by other enums.
pub(super) fn retyped(term: Term, ty: Type) -> Term {
    match term.as_node() {
        Some(own) if own.ty() != ty => Term::node(own.op(), ty, own.origin(), own.args().to_vec()),
        _ => term,
    }
}
