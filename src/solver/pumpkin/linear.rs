//! Linear constraints, brought to the form in which Pumpkin's propagators are safe.
use pumpkin_constraints::{equals, less_than_or_equals, not_equals};
use pumpkin_core::constraints::Constraint;
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::{DomainId, Literal, TransformableVariable};

use super::store::{Posted, Store, at_least, at_most, equal, is_true, narrowed, truth};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    AtMost,
    Above,
}

/// When a constraint has to hold.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    Always,
    /// `_imp`: if this Boolean is true.
    If(DomainId),
    /// `_reif`: exactly if it is.
    Iff(DomainId),
}

/// A sum of multiples of variables, compared with a number.
#[derive(Clone)]
pub(super) struct Linear {
    pub terms: Vec<(i128, DomainId)>,
    pub relation: Relation,
    pub bound: i128,
}

impl Demand {
    /// What makes the constraint hold, and what makes it fail.
    pub fn premises(self) -> (Predicate, Predicate) {
        match self {
            Demand::Always => (truth(true), truth(false)),
            Demand::If(control) => (is_true(control), truth(false)),
            Demand::Iff(control) => (is_true(control), !is_true(control)),
        }
    }
}

impl Relation {
    fn negated(self) -> Relation {
        match self {
            Relation::Equal => Relation::Unequal,
            Relation::Unequal => Relation::Equal,
            Relation::AtMost => Relation::Above,
            Relation::Above => Relation::AtMost,
        }
    }
}

impl Linear {
    pub fn new(terms: impl Into<Vec<(i128, DomainId)>>, relation: Relation, bound: i128) -> Linear {
        Linear { terms: terms.into(), relation, bound }
    }

    pub fn post(mut self, store: &mut Store, demand: Demand) -> Posted {
        self.simplify(store);
        let negated = Linear { relation: self.relation.negated(), ..self.clone() };
        let (holds, fails) = demand.premises();
        self.post_if(store, holds)?;
        negated.post_if(store, fails)
    }

    /// Leaves each variable once, and none that is fixed.
    fn simplify(&mut self, store: &Store) {
        let mut merged: Vec<(i128, DomainId)> = Vec::with_capacity(self.terms.len());
        self.terms.sort_by_key(|(_, variable)| variable.id());
        for &(factor, variable) in &self.terms {
            match (store.value(variable), merged.last_mut()) {
                (Some(value), _) => self.bound -= factor * i128::from(value),
                (None, Some(last)) if last.1 == variable => last.0 += factor,
                (None, _) => merged.push((factor, variable)),
            }
        }
        merged.retain(|&(factor, _)| factor != 0);
        self.terms = merged;
    }

    /// `premise` is a Boolean or its negation.
    fn post_if(mut self, store: &mut Store, premise: Predicate) -> Posted {
        if store.known(premise) == Some(false) {
            return Ok(());
        }
        if self.relation == Relation::Above {
            self.terms.iter_mut().for_each(|(factor, _)| *factor = -*factor);
            (self.relation, self.bound) = (Relation::AtMost, -self.bound - 1);
        }
        if let Some(predicate) = self.as_predicate(store) {
            store.clause([!premise, predicate]);
            return Ok(());
        }
        let (falls, rises) =
            self.spans(store).fold((0, 0), |(falls, rises), (least, most)| (falls - least.min(0), rises + most.max(0)));
        narrowed(falls.max(rises) + self.bound.abs() + 1)?;
        let view = |&(factor, variable): &(i128, DomainId)| Ok(variable.scaled(narrowed(factor)?));
        let (views, bound) = (self.terms.iter().map(view).collect::<Posted<Vec<_>>>()?, narrowed(self.bound)?);
        let tag = store.tag;
        match self.relation {
            Relation::Equal => post_under(store, premise, equals(views, bound, tag)),
            Relation::Unequal => post_under(store, premise, not_equals(views, bound, tag)),
            Relation::AtMost | Relation::Above => post_under(store, premise, less_than_or_equals(views, bound, tag)),
        }
        Ok(())
    }

    /// The least and the most that each term can be.
    fn spans(&self, store: &Store) -> impl Iterator<Item = (i128, i128)> {
        self.terms.iter().map(|&(factor, variable)| {
            let (low, high) = store.bounds(variable);
            let ends = [low, high].map(|end| factor * i128::from(end));
            (ends[0].min(ends[1]), ends[0].max(ends[1]))
        })
    }

    /// The constraint as a predicate, if the bounds decide it or it has one variable.
    fn as_predicate(&self, store: &Store) -> Option<Predicate> {
        let (least, most) = self.spans(store).fold((0, 0), |sums, span| (sums.0 + span.0, sums.1 + span.1));
        let (bound, is_inequality) = (self.bound, self.relation == Relation::AtMost);
        // A quotient is only taken of a bound between `least` and `most`, so it is as small as the variable.
        let predicate = match self.terms[..] {
            _ if bound < least => truth(false),
            _ if bound > most => truth(is_inequality),
            _ if bound == most && (is_inequality || least == most) => truth(true),
            [(factor, variable)] if !is_inequality && bound % factor == 0 => equal(variable, (bound / factor) as i64),
            [_] if !is_inequality => truth(false),
            [(factor, variable)] if factor > 0 => at_most(variable, bound.div_euclid(factor) as i64),
            [(factor, variable)] => at_least(variable, -bound.div_euclid(-factor) as i64),
            _ => return None,
        };
        Some(if self.relation == Relation::Unequal { !predicate } else { predicate })
    }
}

fn post_under(store: &mut Store, premise: Predicate, constraint: impl Constraint) {
    let control = Literal::new(premise.get_domain());
    match store.known(premise) {
        Some(_) => store.post(constraint),
        None if premise.is_lower_bound_predicate() => constraint.implied_by(&mut store.solver, control),
        None => constraint.implied_by(&mut store.solver, !control),
    }
}
