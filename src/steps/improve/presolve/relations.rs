//! Comparisons, linear relations and memberships of integers.
use smallvec::{SmallVec, smallvec};

use super::state::{Args, Presolve, Verdict, rebuild};
use crate::eval::interval::{Interval, Ints};
use crate::model::{Build, Form, INFINITY, IntSet, NEG_INFINITY, Op, Primitive, Primitive::*, Term, Type};
use crate::steps::shared::flat::{Call, Outcome, linear_parts, universe};
use crate::steps::shared::linear::gcd;
use crate::steps::shared::linear::{Atoms, LinearSum, simple_comparison};

type Terms = SmallVec<[(i64, Term); 4]>;

impl Presolve<'_, '_> {
    /// The constraint that the plain `call` does not hold, where there is a simpler one than its reification.
    pub(super) fn negate(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let (same, swapped) = (|| Args::from(call.args), || call.args.iter().rev().cloned().collect::<Args>());
        let (primitive, args) = match (call.primitive, call.args) {
            (IntEq, _) => (IntNe, same()),
            (IntNe, _) => (IntEq, same()),
            (IntLe, _) => (IntLt, swapped()),
            (IntLt, _) => (IntLe, swapped()),
            (IntLinEq, _) => (IntLinNe, same()),
            (IntLinNe, _) => (IntLinEq, same()),
            (BoolEq, _) => (BoolNot, same()),
            (BoolLe, _) => (BoolLt, swapped()),
            (BoolLt, _) => (BoolLe, swapped()),
            (FloatLe, _) => (FloatLt, swapped()),
            (FloatLt, _) => (FloatLe, swapped()),
            (SetEq, _) => (SetNe, same()),
            (SetNe, _) => (SetEq, same()),
            (IntLinLe, _) => {
                let Some((terms, constant)) = linear_parts(call) else { return Ok(Verdict::Keep) };
                let negated = terms.map(|(coefficient, atom)| (-coefficient, atom.clone())).collect();
                return Ok(Verdict::Replace(linear(call, negated, -constant - 1)));
            }
            (SetIn, [member, Term::Set(set)]) if self.facts.bounds(member).is_finite() => {
                return self.facts.restrict(self.rewriter, member, &set.complement()).map(|()| Verdict::Drop);
            }
            (SetIn, [Term::Int(member), set]) => {
                return self.confine(set, &IntSet::range(*member, *member).complement());
            }
            (BoolClause, [positive, negative]) => {
                return self.fix_all(positive.args(), false).and(self.fix_all(negative.args(), true));
            }
            _ => return Ok(Verdict::Keep),
        };
        Ok(Verdict::Replace(rebuild(call, primitive, args)))
    }

    pub(super) fn comparison(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let (a, b) = (&call.args[0], &call.args[1]);
        let (left, right) = (self.facts.bounds(a), self.facts.bounds(b));
        let gap = i64::from(call.primitive == IntLt);
        let holds = match call.primitive {
            _ if a == b => Some(matches!(call.primitive, IntEq | IntLe)),
            IntEq | IntNe => (!self.facts.may_equal(&self.rewriter.model, a, b)).then_some(call.primitive == IntNe),
            _ if left.high < INFINITY && right.low > NEG_INFINITY && left.high + gap <= right.low => Some(true),
            _ => (left.low + gap > right.high).then_some(false),
        };
        if let Some(holds) = holds {
            return self.decided(call, holds);
        }
        if call.form == Form::Reified {
            self.note_indicator(call);
            return Ok(Verdict::Keep);
        }
        let below = Ints { low: NEG_INFINITY, high: if right.high == INFINITY { INFINITY } else { right.high - gap } };
        let above = Ints { low: if left.low == NEG_INFINITY { NEG_INFINITY } else { left.low + gap }, high: INFINITY };
        let (variable, allowed) = match (call.primitive, a, b) {
            (IntEq, ..) => return self.merge(a, b),
            (IntNe, variable, Term::Int(value)) | (IntNe, Term::Int(value), variable)
                if self.facts.bounds(variable).is_finite() =>
            {
                (variable, IntSet::range(*value, *value).complement())
            }
            (IntNe, ..) => return Ok(Verdict::Keep),
            (_, variable, Term::Int(_)) => (variable, below.to_set()),
            (_, Term::Int(_), variable) => (variable, above.to_set()),
            _ if self.propagates => {
                self.facts.infer(self.rewriter, a, below)?;
                return self.facts.infer(self.rewriter, b, above).map(|()| Verdict::Keep);
            }
            _ => return Ok(Verdict::Keep),
        };
        self.facts.restrict(self.rewriter, variable, &allowed).map(|()| Verdict::Drop)
    }

    pub(super) fn membership(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let (member, set) = (&call.args[0], &call.args[1]);
        let Some(universe) = universe(&self.rewriter.model, set).cloned() else {
            return Ok(Verdict::Keep);
        };
        let domain = self.facts.domain(&self.rewriter.model, member);
        match set.is_value() {
            _ if domain.is_disjoint(&universe) => self.decided(call, false),
            true if domain.is_subset(&universe) => self.decided(call, true),
            true if call.form == Form::Plain => {
                self.facts.restrict(self.rewriter, member, &universe).map(|()| Verdict::Drop)
            }
            _ => Ok(Verdict::Keep),
        }
    }

    pub(super) fn linear(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let Some((terms, constant)) = linear_parts(call) else { return Ok(Verdict::Keep) };
        let variables = call.args[1].args();
        if !are_ascending_names(variables) {
            return Ok(tidy(call, terms, constant).map_or(Verdict::Keep, Verdict::Replace));
        }
        let (op, plain) = match call.primitive {
            IntLinEq => (Op::Eq, IntEq),
            IntLinNe => (Op::Ne, IntNe),
            _ => (Op::Le, IntLe),
        };
        if let Some(operands) = simple_comparison(op, call.args[0].args(), variables, &call.args[2]) {
            return Ok(Verdict::Replace(rebuild(call, plain, operands.into_iter().collect())));
        }
        let divisor = common_divisor(terms.clone().map(|(coefficient, _)| coefficient));
        if divisor > 1 && op != Op::Le && constant % divisor != 0 {
            return self.decided(call, op == Op::Ne);
        }
        if divisor > 1 {
            let reduced = terms.map(|(coefficient, atom)| (coefficient / divisor, atom.clone())).collect();
            return Ok(Verdict::Replace(linear(call, reduced, constant.div_euclid(divisor))));
        }

        let (least, greatest, widest) = self.small_totals(terms.clone()).unwrap_or_else(|| self.totals(terms.clone()));
        let constant = i128::from(constant);
        let (is_above, is_below) =
            (least.whole().is_some_and(|sum| sum > constant), greatest.whole().is_some_and(|sum| sum < constant));
        match op {
            Op::Le if greatest.whole().is_some_and(|sum| sum <= constant) => return self.decided(call, true),
            _ if is_above || is_below => return self.decided(call, op == Op::Ne),
            _ if variables.is_empty() => return self.decided(call, op == Op::Eq),
            _ if call.form == Form::Reified || op == Op::Ne || !self.propagates => return Ok(Verdict::Keep),
            _ => {}
        }
        let room =
            if op == Op::Eq { (constant - least.sum).min(greatest.sum - constant) } else { constant - least.sum };
        if widest <= room {
            return Ok(Verdict::Keep);
        }
        for (coefficient, atom) in terms {
            let (low, high) = self.product_bounds(coefficient, atom);
            let at_most = least.without(low).map(|others| constant - others);
            let at_least = greatest.without(high).map(|others| constant - others).filter(|_| op == Op::Eq);
            // Division is slow, and most terms have room to spare.
            let binds = |limit: Option<i128>, own: Option<i128>, sign: i128| {
                limit.is_some_and(|limit| own.is_none_or(|own| sign * own > sign * limit))
            };
            if binds(at_most, high, 1) || binds(at_least, low, -1) {
                self.facts.infer(self.rewriter, atom, quotient_bounds(at_least, at_most, coefficient))?;
            }
        }
        Ok(Verdict::Keep)
    }

    /// The least and the greatest value of a sum, and the most by which one of its terms can vary.
    fn totals<'t>(&self, terms: impl Iterator<Item = (i64, &'t Term)>) -> (Total, Total, i128) {
        let (mut least, mut greatest, mut widest) = (Total::default(), Total::default(), 0);
        for (coefficient, atom) in terms {
            let (low, high) = self.product_bounds(coefficient, atom);
            least.add(low);
            greatest.add(high);
            widest = widest.max(high.zip(low).map_or(i128::MAX, |(high, low)| high - low));
        }
        (least, greatest, widest)
    }

    /// As [`Presolve::totals`], if 64 bits hold everything.
    fn small_totals<'t>(&self, terms: impl Iterator<Item = (i64, &'t Term)>) -> Option<(Total, Total, i128)> {
        let (mut least, mut greatest, mut widest) = (0_i64, 0_i64, 0_i64);
        for (coefficient, atom) in terms {
            let Ints { low, high } = Some(self.facts.bounds(atom)).filter(|bounds| bounds.is_finite())?;
            let (low, high) = if coefficient > 0 { (low, high) } else { (high, low) };
            let (low, high) = (low.checked_mul(coefficient)?, high.checked_mul(coefficient)?);
            (least, greatest) = (least.checked_add(low)?, greatest.checked_add(high)?);
            widest = widest.max(high.checked_sub(low)?);
        }
        let total = |sum: i64| Total { sum: sum.into(), missing: 0 };
        Some((total(least), total(greatest), widest.into()))
    }

    /// The least and greatest value of a product; `None` where there is no limit.
    #[inline(always)]
    fn product_bounds(&self, coefficient: i64, atom: &Term) -> (Option<i128>, Option<i128>) {
        let bounds = self.facts.bounds(atom);
        let is_small = (coefficient.unsigned_abs() | bounds.low.unsigned_abs() | bounds.high.unsigned_abs()) < 1 << 31;
        let times = |bound: i64| match is_small {
            true => Some(i128::from(bound * coefficient)),
            false => (bound.abs() < INFINITY)
                .then(|| i128::from(bound) * i128::from(coefficient))
                .filter(|product| product.abs() < 1 << 100),
        };
        if coefficient > 0 { (times(bounds.low), times(bounds.high)) } else { (times(bounds.high), times(bounds.low)) }
    }
}

fn are_ascending_names(atoms: &[Term]) -> bool {
    let mut least = 0;
    atoms.iter().all(|atom| atom.as_var().is_some_and(|id| std::mem::replace(&mut least, id.0 + 1) <= id.0))
}

fn common_divisor(coefficients: impl Iterator<Item = i64>) -> i64 {
    let mut divisor = 0;
    for coefficient in coefficients {
        divisor = if coefficient.abs() == 1 { 1 } else { gcd(divisor, coefficient.abs()) };
        if divisor == 1 {
            break;
        }
    }
    divisor
}

/// A sum of bounds, some of which may be missing.
#[derive(Default)]
struct Total {
    sum: i128,
    missing: usize,
}

impl Total {
    fn add(&mut self, bound: Option<i128>) {
        self.sum += bound.unwrap_or(0);
        self.missing += usize::from(bound.is_none());
    }

    fn whole(&self) -> Option<i128> {
        self.without(Some(0))
    }

    fn without(&self, own: Option<i128>) -> Option<i128> {
        (self.missing == usize::from(own.is_none())).then(|| self.sum - own.unwrap_or(0))
    }
}

/// The integers whose product with `coefficient` lies between the limits.
fn quotient_bounds(at_least: Option<i128>, at_most: Option<i128>, coefficient: i64) -> Ints {
    let (low, high) =
        if coefficient > 0 { (at_least, at_most) } else { (at_most.map(|limit| -limit), at_least.map(|limit| -limit)) };
    let size = i128::from(coefficient.abs());
    let narrow =
        |bound: Option<i128>, default: i64| bound.and_then(|bound| i64::try_from(bound).ok()).unwrap_or(default);
    Ints::ALL.meet(Ints {
        low: narrow(low.map(|low| -(-low).div_euclid(size)), NEG_INFINITY),
        high: narrow(high.map(|high| high.div_euclid(size)), INFINITY),
    })
}

/// The relation with its constants folded in and each variable once, in order; `None` on overflow.
fn tidy<'a>(call: Call<'_>, terms: impl Iterator<Item = (i64, &'a Term)>, constant: i64) -> Option<Term> {
    let mut sum = LinearSum::zero(false, Atoms::Names, call.origin);
    sum.constant = Term::Int(constant.checked_neg()?);
    for (coefficient, atom) in terms {
        sum.add(&Term::Int(coefficient), atom).ok()?;
    }
    sum.merge(true).ok()?;
    let constant = sum.constant.as_int()?.checked_neg()?;
    let terms = sum.terms.into_iter().map(|(coefficient, atom)| Some((coefficient.as_int()?, atom)));
    Some(linear(call, terms.collect::<Option<_>>()?, constant))
}

/// A linear relation like `call` on other terms, with the sign that inequality normalisation would give it.
pub(super) fn linear(call: Call<'_>, terms: Terms, constant: i64) -> Term {
    let sign = if call.primitive != Primitive::IntLinLe && terms.last().is_some_and(|(coefficient, _)| *coefficient > 0)
    {
        -1
    } else {
        1
    };
    let coefficients = terms.iter().map(|(coefficient, _)| Term::Int(sign * coefficient));
    let variables = terms.iter().map(|(_, atom)| atom.clone());
    let build = Build(call.origin);
    rebuild(
        call,
        call.primitive,
        smallvec![build.array(Type::INT, coefficients), build.array(Type::INT, variables), Term::Int(sign * constant)],
    )
}
