//! Narrows the bounds of variables to what the constraints allow. Once all are fixed, that decides each constraint.
use super::constraints::{Body, Comparison, Constraint};
use super::{FlatModel, Variable};

/// The least and the greatest value that each variable may still take.
pub(super) type Bounds = Vec<(i64, i64)>;

pub(super) struct Conflict;

pub(super) struct Propagation<'a> {
    model: &'a FlatModel,
    bounds: Bounds,
    queue: std::collections::VecDeque<usize>,
    is_queued: Vec<bool>,
}

type Terms<'a> = &'a [(i64, Variable)];

impl<'a> Propagation<'a> {
    pub fn new(model: &'a FlatModel, bounds: Bounds) -> Self {
        Propagation { model, bounds, queue: Default::default(), is_queued: vec![false; model.constraints.len()] }
    }

    pub fn wake(&mut self, constraint: usize) {
        if !std::mem::replace(&mut self.is_queued[constraint], true) {
            self.queue.push_back(constraint);
        }
    }

    pub fn narrow(&mut self, variable: Variable, low: i64, high: i64) -> Result<(), Conflict> {
        let old = self.bounds[variable];
        let (low, high) = (low.max(old.0), high.min(old.1));
        if low > high || low == high && !self.model.domains[variable].contains(low) {
            return Err(Conflict);
        }
        if (low, high) != old {
            self.bounds[variable] = (low, high);
            self.model.watchers[variable].iter().for_each(|&constraint| self.wake(constraint));
        }
        Ok(())
    }

    /// Each visit to a constraint takes one from `effort`. With none left, the result means nothing.
    pub fn finish(mut self, effort: &mut u64) -> Result<Bounds, Conflict> {
        while let Some(constraint) = self.queue.pop_front() {
            *effort = effort.checked_sub(1).ok_or(Conflict)?;
            self.is_queued[constraint] = false;
            self.visit(&self.model.constraints[constraint])?;
        }
        Ok(self.bounds)
    }

    fn value(&self, variable: Variable) -> Option<i64> {
        let (low, high) = self.bounds[variable];
        (low == high).then_some(low)
    }

    fn visit(&mut self, constraint: &Constraint) -> Result<(), Conflict> {
        let known = match &constraint.body {
            Body::Function(inputs, _) if inputs.iter().any(|&input| self.value(input).is_none()) => None,
            Body::Function(inputs, function) => {
                let values: smallvec::SmallVec<[i64; 16]> = inputs.iter().map(|&input| self.bounds[input].0).collect();
                Some(function(&values).ok_or(Conflict)?)
            }
            Body::Linear(terms, comparison, constant) => self.truth(terms, *comparison, *constant).map(i64::from),
        };
        if let Some(value) = known {
            return self.narrow(constraint.result, if constraint.is_half_reified { 0 } else { value }, value);
        }
        let Body::Linear(ref terms, comparison, constant) = constraint.body else { return Ok(()) };
        let wanted = self.value(constraint.result).filter(|&wanted| wanted == 1 || !constraint.is_half_reified);
        match (comparison, wanted.map(|wanted| wanted == 1)) {
            (_, None) => Ok(()),
            (Comparison::AtMost, Some(true)) => self.at_most(terms, 1, constant),
            (Comparison::AtMost, Some(false)) => self.at_most(terms, -1, -constant - 1),
            (Comparison::Equal, Some(true)) | (Comparison::Unequal, Some(false)) => {
                self.at_most(terms, 1, constant)?;
                self.at_most(terms, -1, -constant)
            }
            (Comparison::Equal, Some(false)) | (Comparison::Unequal, Some(true)) => Ok(()),
        }
    }

    fn least(&self, coefficient: i64, variable: Variable) -> i64 {
        coefficient * if coefficient > 0 { self.bounds[variable].0 } else { self.bounds[variable].1 }
    }

    fn least_sum(&self, terms: Terms<'_>, sign: i64) -> i64 {
        terms.iter().map(|&(coefficient, variable)| self.least(sign * coefficient, variable)).sum()
    }

    fn truth(&self, terms: Terms<'_>, comparison: Comparison, constant: i64) -> Option<bool> {
        let (low, high) = (self.least_sum(terms, 1), -self.least_sum(terms, -1));
        let is_equal = if constant < low || high < constant { Some(false) } else { (low == high).then_some(true) };
        match comparison {
            Comparison::Equal => is_equal,
            Comparison::Unequal => is_equal.map(|is_equal| !is_equal),
            Comparison::AtMost if high <= constant => Some(true),
            Comparison::AtMost => (low > constant).then_some(false),
        }
    }

    /// Enforces `sign * sum <= constant`.
    fn at_most(&mut self, terms: Terms<'_>, sign: i64, constant: i64) -> Result<(), Conflict> {
        let slack = constant - self.least_sum(terms, sign);
        if slack < 0 {
            return Err(Conflict);
        }
        terms.iter().try_for_each(|&(coefficient, variable)| {
            let ((low, high), reach) = (self.bounds[variable], slack / coefficient.abs());
            match sign * coefficient > 0 {
                _ if reach >= high - low => Ok(()),
                true => self.narrow(variable, low, low + reach),
                false => self.narrow(variable, high - reach, high),
            }
        })
    }
}
