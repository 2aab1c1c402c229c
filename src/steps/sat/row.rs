//! The form in which linear constraints wait for their clauses: `B -> 2*x + 3*y <= 7`.
use super::literal::Literal;
use super::refusal::{encodable_domain, left_over, no_clauses};
use crate::eval::Eval;
use crate::model::{Build, IntSet, Model, Op, Origin, Primitive::*, Term, Type};
use crate::steps::shared::flat::{Call, elements};

/// No sum may reach this size, so that the difference of any two fits in 64 bits.
const TOO_LARGE_A_SUM: i128 = (1 << 62) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    AtMost,
    Equal,
    Different,
}

/// A linear relation as it is first written down: its terms may be values, and may repeat.
#[derive(Clone)]
pub(super) struct Draft {
    pub terms: Vec<(i128, Term)>,
    pub relation: Relation,
    pub bound: i128,
}

/// A linear relation that must hold if `condition` does. No part of its sum can overflow.
pub(super) struct Row {
    pub condition: Literal,
    /// Distinct variables with their coefficients. A Boolean counts as 0 or 1.
    pub terms: Vec<(i64, Term)>,
    pub relation: Relation,
    pub bound: i64,
}

impl Draft {
    pub fn equation(left: &Term, right: &Term) -> Draft {
        Draft { terms: vec![(1, left.clone()), (-1, right.clone())], relation: Relation::Equal, bound: 0 }
    }

    /// What a built-in that compares integers says, its reification aside.
    pub fn of(model: &Model, call: Call<'_>) -> Option<Draft> {
        let relation = match call.primitive {
            IntLe | IntLt | IntLinLe => Relation::AtMost,
            IntEq | IntLinEq => Relation::Equal,
            IntNe | IntLinNe => Relation::Different,
            _ => return None,
        };
        if matches!(call.primitive, IntLe | IntLt | IntEq | IntNe) {
            let bound = if call.primitive == IntLt { -1 } else { 0 };
            return Some(Draft { relation, bound, ..Draft::equation(&call.args[0], &call.args[1]) });
        }
        Draft::of_lists(elements(model, &call.args[0])?, elements(model, &call.args[1])?, relation, &call.args[2])
    }

    fn of_lists(coefficients: &[Term], atoms: &[Term], relation: Relation, bound: &Term) -> Option<Draft> {
        let term = |(coefficient, atom): (&Term, &Term)| {
            Some((coefficient.as_int()?.into(), atom.operands_of(Op::Bool2Int)[0].clone()))
        };
        let terms = coefficients.iter().zip(atoms).map(term).collect::<Option<_>>()?;
        Some(Draft { terms, relation, bound: bound.as_int()?.into() })
    }

    /// The relation that holds exactly when this one fails.
    pub fn opposite(mut self) -> Draft {
        match self.relation {
            Relation::Equal => Draft { relation: Relation::Different, ..self },
            Relation::Different => Draft { relation: Relation::Equal, ..self },
            Relation::AtMost => {
                self.terms.iter_mut().for_each(|(coefficient, _)| *coefficient = -*coefficient);
                Draft { bound: -self.bound - 1, ..self }
            }
        }
    }

    /// Collects the terms, or refuses a sum that is too large.
    pub fn under(self, condition: Literal, model: &Model, origin: Origin) -> Eval<Row> {
        let too_large = || no_clauses(model, origin, "a sum in it can reach 2^62");
        let (mut terms, mut bound) = (Vec::with_capacity(self.terms.len()), self.bound);
        for (coefficient, atom) in &self.terms {
            let value = match model.resolved_atom(atom) {
                Term::Int(value) => i128::from(*value),
                Term::Bool(truth) => i128::from(*truth),
                variable @ Term::Var(..) => {
                    terms.push((*coefficient, variable));
                    continue;
                }
                other => return Err(left_over(model, origin, other)),
            };
            bound = coefficient.checked_mul(value).and_then(|own| bound.checked_sub(own)).ok_or_else(too_large)?;
        }
        terms.sort_by_key(|(_, variable)| variable.as_var());
        terms.dedup_by(|later, first| {
            first.0 = first.0.saturating_add(if later.1 == first.1 { later.0 } else { 0 });
            later.1 == first.1
        });
        terms.retain(|(coefficient, _)| *coefficient != 0);
        let mut reach = 0_i128;
        for (coefficient, variable) in &terms {
            let (low, high) = domain_of(model, variable)?.hull();
            reach = reach.saturating_add(coefficient.saturating_abs().saturating_mul(high.max(-low).max(1).into()));
        }
        if reach >= TOO_LARGE_A_SUM {
            return Err(too_large());
        }
        let terms = terms.into_iter().map(|(coefficient, variable)| (coefficient as i64, variable.clone())).collect();
        Ok(Row { condition, terms, relation: self.relation, bound: bound.clamp(-reach - 1, reach + 1) as i64 })
    }
}

impl Row {
    /// The row that a constraint is, if it is one.
    pub fn read(model: &Model, constraint: &Term, origin: Origin) -> Eval<Option<Row>> {
        let parts = || {
            let (condition, comparison) = match constraint.args_of(Op::Implies) {
                Some([condition, comparison]) => (Literal::of(model, condition)?, comparison),
                _ => (Literal::TRUE, constraint),
            };
            let relation = match comparison.op()? {
                Op::Le => Relation::AtMost,
                Op::Eq => Relation::Equal,
                Op::Ne => Relation::Different,
                _ => return None,
            };
            let [sum, bound] = comparison.args() else { return None };
            let [coefficients, atoms] = sum.args_of(Op::Linear)? else { return None };
            Some((condition, Draft::of_lists(coefficients.args(), atoms.args(), relation, bound)?))
        };
        parts().map(|(condition, draft)| draft.under(condition, model, origin)).transpose()
    }

    pub fn to_term(&self, build: Build) -> Term {
        let number = |atom: &Term| if atom.ty().is_bool() { build.bool2int(atom.clone()) } else { atom.clone() };
        let coefficients = build.array(Type::INT, self.terms.iter().map(|(coefficient, _)| Term::Int(*coefficient)));
        let atoms = build.array(Type::INT, self.terms.iter().map(|(_, atom)| number(atom)));
        let op = match self.relation {
            Relation::AtMost => Op::Le,
            Relation::Equal => Op::Eq,
            Relation::Different => Op::Ne,
        };
        let sum = Term::node(Op::Linear, Type::INT, build.0, [coefficients, atoms]);
        let comparison = build.test(op, [sum, Term::Int(self.bound)]);
        match self.condition {
            Literal::TRUE => comparison,
            condition => build.test(Op::Implies, [condition.to_term(build), comparison]),
        }
    }

    /// Whether the relation holds where the sum is zero.
    pub fn holds_of_zero(&self) -> bool {
        match self.relation {
            Relation::AtMost => self.bound >= 0,
            Relation::Equal => self.bound == 0,
            Relation::Different => self.bound != 0,
        }
    }
}

/// The values of a variable in a row.
pub(super) fn domain_of(model: &Model, variable: &Term) -> Eval<IntSet> {
    match variable {
        Term::Var(id, ty) if !ty.is_bool() => encodable_domain(model, *id).cloned(),
        _ => Ok(IntSet::range(0, 1)),
    }
}
