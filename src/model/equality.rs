//! Equality, hashing and order of terms.
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::{Term, VarId};

/// Equality of structure; origins do not count.
impl PartialEq for Term {
    #[inline(always)]
    fn eq(&self, other: &Term) -> bool {
        match (other, self) {
            (Term::Var(a, _), Term::Var(b, _)) => a == b,
            (Term::Int(a), Term::Int(b)) => a == b,
            (Term::Bool(a), Term::Bool(b)) => a == b,
            (Term::Var(..) | Term::Int(_) | Term::Bool(_), _) => false,
            _ => self.equals_other_kind(other),
        }
    }
}

impl Eq for Term {}

impl Hash for Term {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self {
            Term::Int(value) => value.hash(state),
            Term::Var(VarId(id), _) | Term::Local(id, ..) => (u64::from(*id) | 1 << 40).hash(state),
            _ => self.hash_other_kind(state),
        }
    }
}

impl Term {
    /// MiniZinc's order on two values of one type: sets and arrays compare as lists.
    pub fn compare(&self, other: &Term) -> Ordering {
        match (self, other) {
            (Term::Bool(a), Term::Bool(b)) => a.cmp(b),
            (Term::Int(a), Term::Int(b)) => a.cmp(b),
            (Term::Float(a), Term::Float(b)) => a.partial_cmp(b).unwrap_or(Ordering::Equal),
            (Term::Str(a), Term::Str(b)) => a.cmp(b),
            (Term::Set(a), Term::Set(b)) if a == b => Ordering::Equal,
            (Term::Set(a), Term::Set(b)) => a.iter().cmp(b.iter()),
            _ if self.is_absent() || other.is_absent() => other.is_absent().cmp(&self.is_absent()),
            _ => {
                let (a, b) = (self.elements().unwrap_or(self.args()), other.elements().unwrap_or(other.args()));
                let difference = a.iter().zip(b).map(|(x, y)| x.compare(y)).find(|order| order.is_ne());
                difference.unwrap_or(a.len().cmp(&b.len()))
            }
        }
    }

    /// The cases of `eq` that are too rare, or too long, to be inlined.
    #[inline(never)]
    fn equals_other_kind(&self, other: &Term) -> bool {
        match (self, other) {
            (Term::Node(a), Term::Node(b)) => a.address() == b.address() || a.op() == b.op() && a.args() == b.args(),
            (Term::Omitted, Term::Omitted) => true,
            (Term::Float(a), Term::Float(b)) => a == b,
            (Term::Str(a), Term::Str(b)) => a == b,
            (Term::Set(a), Term::Set(b)) => a == b,
            (Term::Local(a, ..), Term::Local(b, ..)) => a == b,
            _ => false,
        }
    }

    #[inline(never)]
    fn hash_other_kind<H: Hasher>(&self, state: &mut H) {
        match self {
            Term::Node(node) => {
                node.op().hash(state);
                node.args().iter().for_each(|arg| arg.hash(state));
            }
            Term::Bool(value) => value.hash(state),
            // Adding zero makes -0.0, which equals 0.0, hash like it.
            Term::Float(value) => (value + 0.0).to_bits().hash(state),
            Term::Str(text) => text.hash(state),
            Term::Set(set) => set.hash(state),
            _ => {}
        }
    }
}
