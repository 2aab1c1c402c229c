//! Writing down a row of a linear program, over integers, floats and Boolean literals.
use crate::eval::interval::{Floats, Ints};
use crate::eval::{Eval, Evaluator, combine};
use crate::model::{Build, INFINITY, Op, Origin, Term, Type};
use crate::steps::shared::linear::{Atoms, LinearSum};

/// A sum being written down. Booleans count as 0 or 1, and one float makes all of it a float.
#[derive(Clone)]
pub(super) struct Row {
    /// A sign, a constant factor and a linear expression.
    parts: Vec<(i64, Term, Term)>,
    origin: Origin,
}

impl Row {
    pub fn new(build: Build) -> Row {
        Row { parts: Vec::new(), origin: build.0 }
    }

    pub fn difference(left: &Term, right: &Term, build: Build) -> Row {
        Row::new(build).plus(left).minus(right)
    }

    pub fn plus(self, term: &Term) -> Row {
        self.plus_times(Term::Int(1), term)
    }

    pub fn minus(self, term: &Term) -> Row {
        self.minus_times(Term::Int(1), term)
    }

    pub fn plus_times(mut self, factor: Term, term: &Term) -> Row {
        self.parts.push((1, factor, term.clone()));
        self
    }

    pub fn minus_times(mut self, factor: Term, term: &Term) -> Row {
        self.parts.push((-1, factor, term.clone()));
        self
    }

    /// Subtracts each term times its factor.
    pub fn minus_all<'a>(self, products: impl IntoIterator<Item = (Term, &'a Term)>) -> Row {
        products.into_iter().fold(self, |row, (factor, term)| row.minus_times(factor, term))
    }

    pub fn negated(mut self) -> Row {
        self.parts.iter_mut().for_each(|part| part.0 = -part.0);
        self
    }

    /// The sum with each atom once. An atom is a name, or `bool2int` or `int2float` of an atom.
    pub fn collect(&self) -> Eval<LinearSum> {
        let is_float = self.parts.iter().any(|(_, factor, term)| factor.ty().is_float() || term.ty().is_float());
        let mut sum = LinearSum::zero(is_float, Atoms::Anything, self.origin);
        for (sign, factor, term) in &self.parts {
            sum.add(&sum.times(&Term::Int(*sign), factor)?, term)?;
        }
        sum.merge(false)?;
        for (_, atom) in &mut sum.terms {
            if atom.ty().is_bool() {
                *atom = Build(self.origin).bool2int(atom.clone());
            }
            if is_float && atom.ty().is_int() {
                *atom = Term::node(Op::Int2Float, Type::FLOAT, self.origin, [atom.clone()]);
            }
        }
        Ok(sum)
    }

    /// The comparison of the sum with zero, with the constant on the right.
    pub fn is(&self, op: Op) -> Eval<Term> {
        if op == Op::Ge {
            return self.clone().negated().is(Op::Le);
        }
        let (left, right) = self.collect()?.relation_sides(&mut Default::default())?;
        if left.is_value() {
            combine(op, &left, &right, self.origin)
        } else {
            Ok(Build(self.origin).test(op, [left, right]))
        }
    }

    /// The greatest value within the bounds of the atoms, or else an atom that lets it grow without limit.
    pub fn greatest(&self, evaluator: &mut Evaluator<'_>) -> Eval<Result<Term, Term>> {
        let sum = self.collect()?;
        let mut total = sum.constant.clone();
        for (coefficient, atom) in &sum.terms {
            let [low, high] = bounds(evaluator, atom);
            let Some(bound) = (if is_positive(coefficient) { high } else { low }) else { return Ok(Err(atom.clone())) };
            total = combine(Op::Add, &total, &sum.times(coefficient, &bound)?, self.origin)?;
        }
        Ok(Ok(total))
    }
}

pub(super) fn is_positive(number: &Term) -> bool {
    matches!(number, Term::Int(1..)) || number.as_float().is_some_and(|value| value > 0.0)
}

/// The least and the greatest value of a number or a Boolean, where there is one.
pub(super) fn bounds(evaluator: &mut Evaluator<'_>, term: &Term) -> [Option<Term>; 2] {
    if term.ty().is_float() {
        let Floats { low, high } = evaluator.bounds(term);
        [low, high].map(|bound| bound.is_finite().then_some(Term::Float(bound)))
    } else {
        let Ints { low, high } = evaluator.bounds(term);
        [low, high].map(|bound| (bound.saturating_abs() < INFINITY).then_some(Term::Int(bound)))
    }
}

/// Whether the bounds show that the sum is never above zero.
pub(super) fn is_never_positive(evaluator: &mut Evaluator<'_>, row: &Row) -> Eval<bool> {
    Ok(row.greatest(evaluator)?.is_ok_and(|greatest| !is_positive(&greatest)))
}
