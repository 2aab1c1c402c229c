//! The Boolean context of a term.
pub(crate) use crate::model::Polarity;
use crate::model::{Node, Op, Term};

/// What surrounds a term: its Boolean context, and whether it is known to be reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place {
    /// The context of the nearest Boolean expression, which is the term itself if it is one.
    pub context: Polarity,
    /// The context that a Boolean here would have; for a number, whether greater is better.
    pub(in crate::rewrite) value: Polarity,
    /// Under an undecided branch, in a loop's body or in a function's.
    pub is_asleep: bool,
    /// In a branch of a conditional, at any depth.
    pub is_in_branch: bool,
    /// The term carries annotations, which the rule does not see.
    pub is_annotated: bool,
}

impl Place {
    pub(in crate::rewrite) const CONSTRAINT: Place = Place {
        context: Polarity::Root,
        value: Polarity::Root,
        is_asleep: false,
        is_in_branch: false,
        is_annotated: false,
    };
    /// A definition, a domain, an objective or an annotation.
    pub(in crate::rewrite) const ITEM: Place = Place { value: Polarity::Mixed, ..Place::CONSTRAINT };
    pub(in crate::rewrite) const ASLEEP: Place = Place { is_asleep: true, ..Place::ITEM };

    /// The place of `term` itself, which is a context of its own if it is a Boolean.
    #[inline(always)]
    pub(super) fn of(self, term: &Term) -> Place {
        if is_context(term) { Place { context: self.value, ..self } } else { self }
    }

    pub fn is_root(self) -> bool {
        self.context == Polarity::Root
    }

    #[inline(always)]
    pub(in crate::rewrite) fn of_argument(self, node: &Node, index: usize) -> Place {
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
                place.is_in_branch = true;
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

/// Whether undefinedness below the term makes it false.
#[inline(always)]
pub(super) fn is_context(term: &Term) -> bool {
    #[inline(never)]
    fn is_boolean_leaf(leaf: &Term) -> bool {
        leaf.ty().is_bool()
    }
    term.as_node().map_or_else(|| is_boolean_leaf(term), |node| node.ty().is_bool() && node.op() != Op::Decl)
}
