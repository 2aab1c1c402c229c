//! Enums. Each is a set of integers from 1, and each named member a parameter; this says what they are called.
use super::{Term, Type, VarId};
use crate::source::Symbol;

#[derive(Clone, Debug)]
pub(crate) struct Enum {
    /// The type of a member.
    pub ty: Type,
    pub set: VarId,
    /// What `++` joins, in order.
    pub parts: Vec<Cases>,
}

#[derive(Clone, Debug)]
pub(crate) enum Cases {
    Named(Vec<VarId>),
    /// A member for each integer of a set. An anonymous constructor has no name.
    Constructed(Option<Symbol>, Term),
}

impl Enum {
    pub fn named_members(&self) -> impl Iterator<Item = VarId> {
        self.parts.iter().flat_map(|part| if let Cases::Named(members) = part { &members[..] } else { &[] }).copied()
    }
}
