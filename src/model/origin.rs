//! Where a term came from: a span, and the loops and calls that were open around it.
use crate::source::Span;

/// A frame of `Model::frames`, counted from 1; the default is the top level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FrameId(pub u32);

/// The source text that a term or an item came from, and the turn of the loops and calls around that text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    pub span: Span,
    pub frame: FrameId,
}

impl Origin {
    pub const NOWHERE: Origin = Origin { span: Span { start: 0, end: 0 }, frame: FrameId(0) };
}

impl From<Span> for Origin {
    fn from(span: Span) -> Self {
        Origin { span, frame: FrameId::default() }
    }
}
