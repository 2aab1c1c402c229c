//! Sums and comparisons of integers in one form, so that rules need not know the many ways to write them.
use crate::model::{INFINITY, IntSet, NEG_INFINITY, Op, Origin, Term, VarId};
use crate::steps::{Atoms, LinearSum};

/// Weighted terms and a constant. A Boolean term counts as 0 or 1.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Sum {
    pub terms: Vec<(i64, Term)>,
    pub constant: i64,
}

/// Says that a sum with no constant takes one of some values. The first weight is positive.
pub(super) struct Relation {
    pub terms: Vec<(i64, Term)>,
    pub values: IntSet,
}

impl Sum {
    /// `None` unless each part is an integer, or if the arithmetic overflows.
    pub fn of<'a>(parts: impl IntoIterator<Item = (i64, &'a Term)>) -> Option<Sum> {
        let mut sum = LinearSum::zero(false, Atoms::Anything, Origin::NOWHERE);
        for (weight, part) in parts {
            sum.add(&Term::Int(weight), Some(part).filter(|part| part.ty().is_int() && !part.ty().is_opt())?).ok()?;
        }
        sum.merge(true).ok()?;
        // Small numbers can be negated, doubled and stepped past with no further check.
        let small = |number: &Term| number.as_int().filter(|value| value.unsigned_abs() < 1 << 60);
        let terms = sum.terms.into_iter().map(|(weight, term)| Some((small(&weight)?, term)));
        Some(Sum { terms: terms.collect::<Option<_>>()?, constant: small(&sum.constant)? })
    }

    pub fn difference(left: &Term, right: &Term) -> Option<Sum> {
        Sum::of([(1, left), (-1, right)])
    }

    /// The sum that an inequality holds to at most 0.
    pub fn at_most_zero(inequality: &Term) -> Option<Sum> {
        let (op, [left, right]) = (inequality.bare().op()?, inequality.bare().args()) else { return None };
        let sum = match op {
            Op::Lt | Op::Le => Sum::difference(left, right)?,
            Op::Gt | Op::Ge => Sum::difference(right, left)?,
            _ => return None,
        };
        Some(Sum { constant: sum.constant + i64::from(matches!(op, Op::Lt | Op::Gt)), ..sum })
    }

    /// The parts of `low - high + gap`.
    pub fn into_order(self) -> Option<([Term; 2], i64)> {
        let ([(1, low), (-1, high)] | [(-1, high), (1, low)]) = <[_; 2]>::try_from(self.terms).ok()? else {
            return None;
        };
        Some(([low, high], self.constant))
    }
}

impl Relation {
    pub fn of(test: &Term) -> Option<Relation> {
        let (op, sides) = (test.bare().op()?, test.bare().args());
        match sides {
            [negated] if op == Op::Not => {
                Relation::of(negated).map(|own| Relation { values: own.values.complement(), ..own })
            }
            [left, right] if op.is_comparison() => Relation::with_zero(Sum::difference(left, right)?, op),
            _ => None,
        }
    }

    fn with_zero(Sum { mut terms, constant }: Sum, op: Op) -> Option<Relation> {
        let sign = terms.first()?.0.signum();
        terms.iter_mut().for_each(|(weight, _)| *weight *= sign);
        let (op, limit) = (if sign < 0 { op.mirrored() } else { op }, -constant * sign);
        let parts = [(NEG_INFINITY, limit - 1), (limit, limit), (limit + 1, INFINITY)];
        let accepted = parts.into_iter().filter(|&(_, high)| op.accepts(high.cmp(&limit)));
        Some(Relation { terms, values: IntSet::from_ranges(accepted) })
    }

    /// The variable, if the sum is nothing more.
    pub fn variable(&self) -> Option<VarId> {
        if let [(1, term)] = &self.terms[..] { term.as_var() } else { None }
    }
}

/// The variable and the value of a test such as `x = 3`.
pub(super) fn assignment(test: &Term) -> Option<(VarId, i64)> {
    let relation = Relation::of(test)?;
    relation.variable().zip(relation.values.single())
}

/// The operands of an `op`, and in turn those of each such operand.
pub(super) fn all_operands(term: &Term, op: Op) -> Vec<&Term> {
    let (mut found, mut open) = (Vec::new(), vec![term]);
    while let Some(term) = open.pop().map(Term::bare) {
        match term.args_of(op) {
            Some(operands) => open.extend(operands.iter().rev()),
            None => found.push(term),
        }
    }
    found
}
