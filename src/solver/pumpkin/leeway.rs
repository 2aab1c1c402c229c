//! What is still open in a solution once some of its variables are held to their values.
use pumpkin_core::variables::DomainId;
use rustc_hash::FxHashMap;

use super::brake::Allowance;
use super::branching::Phases;
use super::instance::{Instance, Outcome, translate};
use super::operands::Operands;
use super::store::equal;
use crate::model::{Model, VarId};

/// Of the variables that propagation leaves open, so many are tried for another value.
const MOST_TRIES: usize = 8;

/// One solution of a flat model, and a solver that can look for others near it.
pub(crate) struct Leeway<'a> {
    instance: Instance,
    operands: Operands<'a>,
    allowance: Allowance<'a>,
    solution: FxHashMap<DomainId, i64>,
}

/// Proof that the held variables do not decide some others.
pub(crate) struct Freedom {
    /// How many of those asked about propagation leaves open.
    pub open: usize,
    /// One of them, and its values in two solutions.
    pub example: (VarId, [i64; 2]),
}

impl<'a> Leeway<'a> {
    /// `None` if Pumpkin cannot take the model, or if neither the model's search nor its own finds a solution in time.
    pub fn of(flat: &'a Model, allowance: Allowance<'a>) -> Option<Self> {
        [false, true].into_iter().find_map(|is_free| {
            let (store, operands) = translate(flat, 0).ok()?;
            let phases = if is_free { Phases::default() } else { Phases::of(&operands) };
            let mut instance = Instance::new(store, phases, flat.limits);
            instance.search(&[], allowance).ok().filter(|&outcome| outcome == Outcome::Found)?;
            let solution = instance.store.variables.iter().map(|&own| (own, instance.value(own))).collect();
            Some(Leeway { instance, operands, allowance, solution })
        })
    }

    /// From now on these have the values that they have in the solution.
    pub fn hold(&mut self, ids: &[VarId]) {
        for (_, variable, value) in self.open_among(ids) {
            self.instance.store.clause([equal(variable, value)]);
        }
    }

    /// Looks for a solution in which one of these differs.
    pub fn freedom(&mut self, ids: &[VarId]) -> Option<Freedom> {
        let open = self.open_among(ids);
        open.iter().take(MOST_TRIES).find_map(|&(id, variable, value)| {
            let outcome = self.instance.search(&[!equal(variable, value)], self.allowance).ok()?;
            let example = (id, [value, self.instance.value(variable)]);
            (outcome == Outcome::Found).then_some(Freedom { open: open.len(), example })
        })
    }

    /// Each with Pumpkin's variable, and its value in the solution.
    fn open_among(&self, ids: &[VarId]) -> Vec<(VarId, DomainId, i64)> {
        let open = |&id: &VarId| {
            let variable = self.operands.free(&self.operands.flat.reference(id)).filter(|_| !self.instance.is_spent)?;
            self.instance.store.value(variable).is_none().then(|| (id, variable, self.solution[&variable]))
        };
        ids.iter().filter_map(open).collect()
    }
}
