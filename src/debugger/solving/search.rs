//! A search with `presolve` as its propagator. It settles what little is left once the user's variables have
//! values, such as the helper variables of a global constraint, with no solver installed.
use std::sync::Arc;

use crate::debugger::history::Monitor;
use crate::model::{Constraint, Form, Has, Model, Op, Origin, Primitive, Term, Type};
use crate::rewrite::{Ending, Step, Watch};
use crate::steps::is_contradiction;

pub(super) struct Search<'a> {
    pub presolve: &'a Step,
    pub monitor: &'a Monitor,
    /// How many more items it may look at. Counting these and not seconds gives the same answer on every run.
    pub budget: usize,
}

impl Search<'_> {
    /// Whether a flat model has a solution, if that is found within the budget.
    pub fn has_solution(&mut self, mut flat: Model) -> Option<bool> {
        loop {
            self.budget = self.budget.checked_sub(flat.constraints.len() + flat.decls.len())?;
            let outcome = self.presolve.run(&mut flat, Watch::until(&self.monitor.interrupt));
            match () {
                _ if outcome.ending != Ending::Finished => return None,
                _ if flat.constraints.iter().any(|item| is_contradiction(&item.term)) => return Some(false),
                _ if flat.constraints.is_empty() => return Some(true),
                _ if outcome.rewrites > 0 => continue,
                _ => {}
            }
            let [guess, otherwise] = choice(&flat)?;
            if self.has_solution(with(flat.clone(), guess))? {
                return Some(true);
            }
            flat = with(flat, otherwise);
        }
    }
}

/// Two constraints of which one must hold, about the variable with the fewest values.
fn choice(flat: &Model) -> Option<[Term; 2]> {
    let mut best: Option<(i64, Term, i64)> = None;
    let mut consider = |term: &Term| {
        let Some(decl) = term.as_var().map(|id| flat.decl(id)).filter(|decl| decl.definition.is_omitted()) else {
            return;
        };
        let (count, least) = match decl.domain.as_set().filter(|domain| domain.is_finite()) {
            _ if decl.ty.is_bool() => (2, 0),
            Some(domain) if decl.ty.is_int() => (domain.card(), domain.hull().0),
            _ => return,
        };
        if best.as_ref().is_none_or(|(fewest, ..)| count < *fewest) {
            best = Some((count, term.clone(), least));
        }
    };
    flat.constraints.iter().for_each(|item| item.term.walk(Has::VARIABLE, &mut consider));
    let (_, variable, least) = best?;
    let call = |primitive, value| {
        Term::node(Op::Primitive(primitive, Form::Plain), Type::BOOL, Origin::NOWHERE, [variable.clone(), value])
    };
    Some(match variable.ty().is_bool() {
        true => [false, true].map(|value| call(Primitive::BoolEq, Term::Bool(value))),
        false => [Primitive::IntEq, Primitive::IntNe].map(|relation| call(relation, Term::Int(least))),
    })
}

fn with(mut flat: Model, constraint: Term) -> Model {
    Arc::make_mut(&mut flat.constraints).push(Constraint::new(constraint, Origin::NOWHERE));
    flat
}
