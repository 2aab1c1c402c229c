//! Collecting a linear expression into coefficients, variables and a constant.
use smallvec::SmallVec;

use crate::eval::{Eval, Fault, combine};
use crate::model::{Build, Node, Op, Origin, Term};
use crate::rewrite::{At, Rewriter};

/// The latest lists of coefficients. A loop makes the same few again and again, and they can be one allocation.
#[derive(Default)]
pub(crate) struct RecentCoefficients {
    lists: [Term; 8],
    oldest: usize,
}

impl RecentCoefficients {
    fn list_of(&mut self, terms: &[(Term, Term)], make: impl FnOnce() -> Term) -> Term {
        let is_match = |list: &&Term| {
            !list.is_omitted()
                && list.args().len() == terms.len()
                && list.args().iter().zip(terms).all(|(own, (wanted, _))| own == wanted)
        };
        self.lists.iter().find(is_match).cloned().unwrap_or_else(|| {
            let list = make();
            self.lists[self.oldest] = list.clone();
            self.oldest = (self.oldest + 1) % self.lists.len();
            list
        })
    }
}

/// What a sum takes for one of its variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Atoms {
    /// Names of numbers. Anything else has to be decomposed first.
    Names,
    /// Whatever is not linear. Booleans count as 0 or 1, `not b` is `1 - b`, and conversions are seen through.
    Anything,
}

/// A linear expression: coefficients, variables and a constant, with checked arithmetic.
pub(crate) struct LinearSum {
    /// Each coefficient with its variable.
    pub terms: SmallVec<[(Term, Term); 4]>,
    pub constant: Term,
    /// Those that stood on the parts.
    pub annotations: Vec<Term>,
    pub origin: Origin,
    atoms: Atoms,
}

impl LinearSum {
    #[inline]
    pub fn zero(is_float: bool, atoms: Atoms, origin: Origin) -> LinearSum {
        let constant = if is_float { Term::Float(0.0) } else { Term::Int(0) };
        LinearSum { terms: SmallVec::new(), constant, annotations: Vec::new(), origin, atoms }
    }

    pub fn is_float(&self) -> bool {
        matches!(self.constant, Term::Float(_))
    }

    /// `left - right`, with each variable once and in the order of first use, or of declaration if `is_sorted`.
    #[inline]
    pub fn difference(left: &Term, right: &Term, is_sorted: bool, origin: Origin) -> Eval<LinearSum> {
        let mut sum = LinearSum::zero(left.ty().is_float(), Atoms::Names, origin);
        sum.add(&sum.number(1), left)?;
        sum.add(&sum.number(-1), right)?;
        sum.merge(is_sorted)?;
        Ok(sum)
    }

    #[inline]
    pub fn number(&self, value: i8) -> Term {
        if self.is_float() { Term::Float(value.into()) } else { Term::Int(value.into()) }
    }

    #[inline]
    pub fn times(&self, a: &Term, b: &Term) -> Eval<Term> {
        match (a, b) {
            (&Term::Int(a), &Term::Int(b)) if a.unsigned_abs() | b.unsigned_abs() < 1 << 31 && !self.is_float() => {
                Ok(Term::Int(a * b))
            }
            _ => combine(Op::Mul, &self.converted(a), &self.converted(b), self.origin),
        }
    }

    /// A value as a number of the sum's type.
    fn converted(&self, value: &Term) -> Term {
        match value {
            Term::Bool(truth) => self.number(i8::from(*truth)),
            Term::Int(whole) if self.is_float() => Term::Float(*whole as f64),
            _ => value.clone(),
        }
    }

    /// Adds `factor * term`. A variable may then stand twice, until [`LinearSum::merge`].
    #[inline(always)]
    pub fn add(&mut self, factor: &Term, term: &Term) -> Eval<()> {
        match (factor, term, &mut self.constant) {
            (_, Term::Var(..), _) => self.terms.push((factor.clone(), term.clone())),
            (&Term::Int(factor), &Term::Int(value), Term::Int(constant))
                if factor.unsigned_abs() | value.unsigned_abs() | constant.unsigned_abs() < 1 << 31 =>
            {
                *constant += factor * value
            }
            _ => self.add_expression(factor, term)?,
        }
        Ok(())
    }

    fn add_expression(&mut self, factor: &Term, term: &Term) -> Eval<()> {
        if !term.is_fixed() {
            self.annotations.extend_from_slice(term.annotations());
        }
        let term = term.bare();
        match (term.op(), term.args()) {
            _ if term.is_value() => {
                self.constant = combine(Op::Add, &self.constant, &self.times(factor, term)?, self.origin)?
            }
            (Some(Op::Add), operands) => {
                self.terms.reserve(operands.len());
                operands.iter().try_for_each(|operand| self.add(factor, operand))?
            }
            (Some(Op::Neg), [operand]) => self.add(&self.times(factor, &self.number(-1))?, operand)?,
            (Some(Op::Mul), [scale, operand] | [operand, scale]) if scale.is_value() => {
                self.add(&self.times(factor, scale)?, operand)?
            }
            (Some(Op::Linear), [scales, operands]) => {
                scales
                    .args()
                    .iter()
                    .zip(operands.args())
                    .try_for_each(|(scale, operand)| self.add(&self.times(factor, scale)?, operand))?;
            }
            (Some(Op::Bool2Int | Op::Int2Float), [operand]) if self.atoms == Atoms::Anything => {
                self.add(factor, operand)?
            }
            (Some(Op::Not), [operand]) if self.atoms == Atoms::Anything => {
                self.add(factor, &self.number(1))?;
                self.add(&self.times(factor, &self.number(-1))?, operand)?
            }
            _ if self.atoms == Atoms::Anything || term.is_atom() => self.terms.push((factor.clone(), term.clone())),
            _ => return Err(Fault::Pending),
        }
        Ok(())
    }

    /// Leaves each variable once, and none with a coefficient of zero.
    pub fn merge(&mut self, is_sorted: bool) -> Eval<()> {
        let are_names = self.terms.iter().all(|(_, variable)| variable.as_var().is_some());
        if is_sorted && are_names {
            let ascend = |terms: &[(Term, Term)]| terms.is_sorted_by(|(_, a), (_, b)| a.as_var() < b.as_var());
            let are_distinct = ascend(&self.terms) || {
                self.terms.sort_unstable_by_key(|(_, variable)| variable.as_var());
                ascend(&self.terms)
            };
            if are_distinct && self.terms.iter().all(|(scale, _)| scale.as_int().is_some_and(|scale| scale != 0)) {
                return Ok(());
            }
        }
        let mut positions = rustc_hash::FxHashMap::default();
        let mut merged = SmallVec::<[(Term, Term); 4]>::with_capacity(self.terms.len());
        for (coefficient, variable) in std::mem::take(&mut self.terms) {
            let position = match merged.last() {
                Some((_, last)) if is_sorted && are_names => merged.len() - usize::from(*last == variable),
                // Each `_` is a different variable.
                _ if is_sorted && are_names || variable.op() == Some(Op::Anonymous) => merged.len(),
                _ => *positions.entry(variable.clone()).or_insert(merged.len()),
            };
            match merged.get_mut(position) {
                Some((total, _)) => *total = combine(Op::Add, total, &coefficient, self.origin)?,
                None => merged.push((coefficient, variable)),
            }
        }
        let zero = self.number(0);
        merged.retain(|(coefficient, _)| *coefficient != zero);
        self.terms = merged;
        Ok(())
    }

    pub fn negate(&mut self) {
        let negated = |number: &Term| match number {
            Term::Int(value) => Term::Int(-value),
            other => Term::Float(0.0 - other.as_float().unwrap_or_default()),
        };
        self.terms.iter_mut().for_each(|(coefficient, _)| *coefficient = negated(coefficient));
        self.constant = negated(&self.constant);
    }

    /// The coefficients, the variables, and the constant as it stands on the other side.
    pub fn sides(&self, recent: &mut RecentCoefficients) -> Eval<[Term; 3]> {
        let (build, ty) = (Build(self.origin), self.constant.ty());
        let right = match self.constant {
            Term::Int(constant) if constant.unsigned_abs() < 1 << 62 => Term::Int(-constant),
            _ => combine(Op::Add, &self.number(0), &self.times(&self.constant, &self.number(-1))?, self.origin)?,
        };
        let coefficients = recent
            .list_of(&self.terms, || build.array(ty, self.terms.iter().map(|(coefficient, _)| coefficient.clone())));
        Ok([coefficients, build.array(ty, self.terms.iter().map(|(_, variable)| variable.clone())), right])
    }

    /// The two sides of a comparison with zero: the variables, or zero if there are none, and the constant.
    pub fn relation_sides(&self, recent: &mut RecentCoefficients) -> Eval<(Term, Term)> {
        let (zero, origin) = (self.number(0), self.origin);
        let [coefficients, variables, right] = self.sides(recent)?;
        let is_empty = variables.args().is_empty();
        Ok((if is_empty { zero } else { Term::node(Op::Linear, zero.ty(), origin, [coefficients, variables]) }, right))
    }
}

/// A comparison as `a1*x1 + ... + an*xn  op  k`. The annotations on the parts of either side stand at `position`.
pub(crate) fn normalise(
    rewriter: &mut Rewriter<'_>,
    relation: &Node,
    is_sorted: bool,
    position: At,
    recent: &mut RecentCoefficients,
) -> Eval<Term> {
    let (args, origin) = (relation.args(), relation.origin());
    let mut sum = LinearSum::difference(&args[0], &args[1], is_sorted, origin)?;
    let mut op = relation.op();
    // With the newest variable negative, an equation reads as its definition, and equal ones look alike.
    let ends_positive = || sum.terms.last().is_some_and(|(coefficient, _)| coefficient.compare(&sum.number(0)).is_gt());
    if matches!(op, Op::Ge | Op::Gt) || is_sorted && matches!(op, Op::Eq | Op::Ne) && ends_positive() {
        sum.negate();
        op = op.mirrored();
    }
    if op == Op::Lt && sum.constant.ty().is_int() {
        sum.constant = combine(Op::Add, &sum.constant, &Term::Int(1), origin)?;
        op = Op::Le;
    }
    let annotations = std::mem::take(&mut sum.annotations);
    let (left, right) = sum.relation_sides(recent)?;
    if left.is_value() {
        return combine(op, &left, &right, origin);
    }
    Ok(Build(origin).test(op, [rewriter.carry(position, &annotations, left), right]))
}

/// The two operands, where a linear relation only compares a variable with a constant or with another.
pub(crate) fn simple_comparison(
    op: Op,
    coefficients: &[Term],
    variables: &[Term],
    constant: &Term,
) -> Option<[Term; 2]> {
    Some(match (coefficients, variables, constant) {
        ([Term::Int(1)], [x], _) => [x.clone(), constant.clone()],
        ([Term::Int(-1)], [x], Term::Int(k)) if op == Op::Le => [Term::Int(-k), x.clone()],
        ([Term::Int(-1)], [x], Term::Int(k)) => [x.clone(), Term::Int(-k)],
        ([Term::Int(1), Term::Int(-1)], [x, y], Term::Int(0)) => [x.clone(), y.clone()],
        ([Term::Int(-1), Term::Int(1)], [x, y], Term::Int(0)) => [y.clone(), x.clone()],
        _ => return None,
    })
}

pub(crate) fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
