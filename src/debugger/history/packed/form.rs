//! What a token of a tape stands for. A token is a form and one number.
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use crate::model::{FrameId, Has, Node, Op, Term, Type};
use crate::source::{Span, Symbol};

/// Says whether an origin with the span and one of the frames may be of interest. It may err towards yes.
pub(crate) type Sought<'a> = &'a dyn Fn(Span, RangeInclusive<FrameId>) -> bool;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// The number is a frame, which makes an origin with the span.
    Placed(Span, Mark),
    Var(Type),
    Local(Symbol, Type),
    Bool,
    Int,
    /// The number is its bits.
    Float,
    /// The number is an index into the terms that the tape holds as they are.
    Kept,
    /// The number is the variable that the next item defines.
    Defines,
}

/// What has an origin.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    /// Its arguments follow.
    Node(Head),
    /// A constraint item. Its term follows, or the pieces that it is spread into.
    Item { is_spread: bool },
    /// A node whose arguments are rows. If it is shared, the node itself follows.
    Opening { head: Head, is_shared: bool },
    /// A row of a spread item. Its conjunct follows, unless it is a bracket.
    Part(Layout),
}

/// A node without its origin and its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Head {
    pub op: Op,
    pub ty: Type,
    pub arity: u32,
    pub has_operation: bool,
    /// A value or a list of names. No search is after these, and many turns can share one with the first turn's origin.
    pub is_data: bool,
}

/// How a row stands in a constraint that takes several.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Layout {
    /// How many `forall`s are open around it.
    pub depth: u32,
    pub is_first: bool,
    /// What stands in place of a conjunct.
    pub bracket: Option<Bracket>,
    pub(super) ending: Ending,
}

/// The two ends of a `forall` whose array is written out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Bracket {
    Open,
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Nothing,
    And,
    Comma,
    Semicolon,
}

impl Head {
    pub fn of(term: &Term, node: &Node) -> Head {
        let (op, has_operation) = (node.op(), term.has(Has::OPERATION));
        let is_data = term.is_value() || op == Op::Array && !has_operation;
        Head { op, ty: node.ty(), arity: node.args().len() as u32, has_operation, is_data }
    }
}

impl Layout {
    pub fn ending(self) -> &'static str {
        match self.ending {
            Ending::Nothing => "",
            Ending::And => " /\\",
            Ending::Comma => ",",
            Ending::Semicolon => ";",
        }
    }
}

impl Bracket {
    pub fn text(self) -> &'static str {
        if self == Bracket::Open { "forall([" } else { "])" }
    }
}

/// A form is looked up for every token, so this takes only enough to tell most of them apart.
impl Hash for Form {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        if let Form::Placed(span, mark) = self {
            let arity = if let Mark::Node(head) = mark { head.arity } else { 0 };
            (span, arity).hash(state);
        }
    }
}
