//! Collecting a linear expression into coefficients, variables and a constant.
use smallvec::SmallVec;

use crate::eval::{Eval, Fault, combine};
use crate::model::{Build, Op, Origin, Term, Type};

/// The latest lists of coefficients. A loop makes the same few again and again, and they can be one allocation.
#[derive(Default)]
pub(crate) struct RecentCoefficients {
    lists: [Term; 8],
    oldest: usize,
}

impl RecentCoefficients {
    fn list_of(&mut self, terms: &[(Term, Term)], make: impl FnOnce() -> Term) -> Term {
        let is_match = |list: &&Term| {
            list.args().len() == terms.len() && list.args().iter().zip(terms).all(|(own, (wanted, _))| own == wanted)
        };
        self.lists.iter().find(is_match).cloned().unwrap_or_else(|| {
            let list = make();
            self.lists[self.oldest] = list.clone();
            self.oldest = (self.oldest + 1) % self.lists.len();
            list
        })
    }
}

pub(crate) struct LinearSum {
    /// Each coefficient with its variable.
    pub terms: SmallVec<[(Term, Term); 4]>,
    pub constant: Term,
    /// Those that stood on the parts.
    pub annotations: Vec<Term>,
    origin: Origin,
}

impl LinearSum {
    /// `left - right`, with each variable once and in the order of first use, or of declaration if `is_sorted`.
    pub fn difference(left: &Term, right: &Term, is_sorted: bool, origin: Origin) -> Eval<LinearSum> {
        let constant = if left.ty().is_float() { Term::Float(0.0) } else { Term::Int(0) };
        let mut sum = LinearSum { terms: SmallVec::new(), constant, annotations: Vec::new(), origin };
        sum.add(&sum.number(1), left)?;
        sum.add(&sum.number(-1), right)?;
        sum.merge(is_sorted)?;
        Ok(sum)
    }

    #[inline]
    pub fn number(&self, value: i8) -> Term {
        if matches!(self.constant, Term::Float(_)) { Term::Float(value.into()) } else { Term::Int(value.into()) }
    }

    #[inline]
    fn times(&self, a: &Term, b: &Term) -> Eval<Term> {
        match (a, b) {
            (&Term::Int(a), &Term::Int(b)) if a.unsigned_abs() | b.unsigned_abs() < 1 << 31 => Ok(Term::Int(a * b)),
            _ => combine(Op::Mul, a, b, self.origin),
        }
    }

    fn add(&mut self, factor: &Term, term: &Term) -> Eval<()> {
        if let Term::Var(..) = term {
            self.terms.push((factor.clone(), term.clone()));
            return Ok(());
        }
        if !term.is_fixed() {
            self.annotations.extend_from_slice(term.annotations());
        }
        let term = term.bare();
        match (term.op(), term.args()) {
            _ if term.is_value() => {
                self.constant = combine(Op::Add, &self.constant, &self.times(factor, term)?, self.origin)?
            }
            (Some(Op::Add), operands) => operands.iter().try_for_each(|operand| self.add(factor, operand))?,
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
            _ if super::naming::is_atom(term) => self.terms.push((factor.clone(), term.clone())),
            _ => return Err(Fault::Pending),
        }
        Ok(())
    }

    fn merge(&mut self, is_sorted: bool) -> Eval<()> {
        let are_names = self.terms.iter().all(|(_, variable)| variable.as_var().is_some());
        let mut positions = rustc_hash::FxHashMap::default();
        if is_sorted && are_names {
            self.terms.sort_unstable_by_key(|(_, variable)| variable.as_var());
            let are_distinct = self.terms.is_sorted_by(|(_, a), (_, b)| a.as_var() < b.as_var());
            if are_distinct && self.terms.iter().all(|(scale, _)| scale.as_int().is_some_and(|scale| scale != 0)) {
                return Ok(());
            }
        }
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

    /// The two sides of `self op 0`: the variables, and the constant that they are compared with.
    pub fn into_sides(self, recent: &mut RecentCoefficients) -> Eval<(Term, Term)> {
        let (build, ty) = (Build(self.origin), self.constant.ty());
        let right = combine(Op::Add, &self.number(0), &self.times(&self.constant, &self.number(-1))?, self.origin)?;
        if self.terms.is_empty() {
            return Ok((self.number(0), right));
        }
        let coefficients = recent
            .list_of(&self.terms, || build.array(ty, self.terms.iter().map(|(coefficient, _)| coefficient.clone())));
        let variables = self.terms.iter().map(|(_, variable)| variable.clone());
        let arrays = [coefficients, build.array(Type::with_var(ty, true), variables)];
        Ok((Term::node(Op::Linear, ty, self.origin, arrays), right))
    }
}
