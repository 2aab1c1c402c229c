//! The Boolean context of a term.
pub(crate) use crate::model::Polarity;
use crate::model::{Node, Op, Term};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// The context of the nearest Boolean expression, which is the term itself if it is one.
    pub context: Polarity,
    /// The context that a Boolean here would have; for a number, whether greater is better.
    pub(super) value: Polarity,
    /// Under an undecided branch, in a loop's body or in a function's.
    pub is_asleep: bool,
    /// The term carries annotations, which the rule does not see.
    pub is_annotated: bool,
    /// Annotations further out will be offered to what the rule introduces.
    pub is_enclosed: bool,
}

impl Place {
    pub(super) const CONSTRAINT: Place = Place {
        context: Polarity::Root,
        value: Polarity::Root,
        is_asleep: false,
        is_annotated: false,
        is_enclosed: false,
    };
    /// A definition, a domain, an objective or an annotation.
    pub(super) const ITEM: Place = Place { value: Polarity::Mixed, ..Place::CONSTRAINT };
    pub(super) const ASLEEP: Place = Place { is_asleep: true, ..Place::ITEM };

    pub fn is_root(self) -> bool {
        self.context == Polarity::Root
    }

    #[inline(always)]
    pub(super) fn of_argument(self, node: &Node, index: usize) -> Place {
        let args = node.args();
        let is_last = index + 1 == args.len();
        let (same, weak) = (self.value, self.value.weakened());
        let mut place = Place { is_annotated: false, ..self };
        place.value = match (node.op(), index) {
            (Op::And | Op::Forall | Op::Array | Op::Concat | Op::Array1d, _) | (Op::Shaped, 0) => same,
            (Op::Or | Op::Exists | Op::Add | Op::Sum | Op::Bool2Int | Op::Int2Float | Op::Min | Op::Max, _) => weak,
            (Op::Not | Op::Neg, _) | (Op::Implies | Op::Le | Op::Lt, 0) | (Op::Ge | Op::Gt, 1) => same.negated(),
            (Op::Implies | Op::Le | Op::Lt | Op::Ge | Op::Gt, _) => weak,
            (Op::Mul, _) if matches!(args[1 - index], Term::Int(0..)) => weak,
            (Op::Eq, _) if args[1 - index] == Term::Bool(true) => weak,
            (Op::Access | Op::Minimum | Op::Maximum, 0) => weak,
            (Op::If, 1 | 2) => {
                place.context = self.context.weakened();
                place.is_asleep |= args[0].is_fixed();
                weak
            }
            (Op::Let, _) if is_last => same,
            (Op::Let, _) if args[index].op() != Some(Op::Decl) => self.context,
            (Op::Comprehension | Op::Assert | Op::Trace | Op::OutputToSection, 1..)
            | (Op::Default, _)
            | (Op::Generator | Op::GeneratorAssignment, 2) => {
                place.is_asleep = true;
                Polarity::Mixed
            }
            _ => Polarity::Mixed,
        };
        place
    }
}
