//! The literals that clauses are made of.
use std::ops::Not;

use crate::model::{Build, Model, Op, Term, Type, VarId};

/// A Boolean variable, its negation, or a constant. A literal and its negation sort next to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Literal {
    id: VarId,
    pub is_positive: bool,
}

impl Literal {
    pub const TRUE: Literal = Literal::of_variable(VarId(u32::MAX));
    pub const FALSE: Literal = Literal::TRUE.equal_to(false);

    pub const fn of_variable(id: VarId) -> Literal {
        Literal { id, is_positive: true }
    }

    /// A Boolean name or value, or the negation of one.
    pub fn of(model: &Model, term: &Term) -> Option<Literal> {
        match model.resolved_atom(term) {
            Term::Bool(truth) => Some(Literal::TRUE.equal_to(*truth)),
            Term::Var(id, ty) if ty.is_bool() => Some(Literal::of_variable(*id)),
            other => Literal::of(model, other.args_of(Op::Not)?.first()?).map(Not::not),
        }
    }

    /// The literal that says that this one has the value `truth`.
    pub const fn equal_to(self, truth: bool) -> Literal {
        Literal { id: self.id, is_positive: self.is_positive == truth }
    }

    pub fn variable(self) -> Option<VarId> {
        Some(self.id).filter(|id| *id != Literal::TRUE.id)
    }

    /// Its variable, whatever its sign; a constant is its own value.
    pub fn name(self) -> Term {
        self.variable().map_or(Term::Bool(self.is_positive), |id| Term::Var(id, Type::BOOL.with_var(true)))
    }

    pub fn to_term(self, build: Build) -> Term {
        if self.is_positive || self.variable().is_none() { self.name() } else { build.not(self.name()) }
    }
}

impl Not for Literal {
    type Output = Literal;

    fn not(self) -> Literal {
        self.equal_to(false)
    }
}
