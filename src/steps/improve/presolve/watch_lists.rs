//! The variables of each constraint, laid end to end, so that a sweep finds the few that changed without reading terms.
use std::ops::Range;

use crate::model::{Has, Term, VarId};
use crate::steps::shared::flat::Facts;

pub(super) struct WatchLists {
    watches: Vec<Watch>,
    variables: Vec<VarId>,
}

#[derive(Clone, Default)]
struct Watch {
    variables: Range<u32>,
    seen_at: u32,
}

impl WatchLists {
    pub fn new(constraints: usize) -> Self {
        Self { watches: vec![Watch::default(); constraints], variables: Vec::with_capacity(3 * constraints) }
    }

    pub fn is_due(&self, index: usize, facts: &Facts) -> bool {
        let Watch { variables: Range { start, end }, seen_at } = self.watches[index];
        self.variables[start as usize..end as usize].iter().any(|&id| facts.has_changed_since(id, seen_at))
    }

    pub fn mark_seen(&mut self, index: usize, time: u32) {
        self.watches[index].seen_at = time;
    }

    /// From now on the constraint at `index` is `term`.
    pub fn watch(&mut self, index: usize, term: &Term) {
        let start = self.variables.len() as u32;
        self.list(term.bare());
        self.watches[index].variables = start..self.variables.len() as u32;
    }

    fn list(&mut self, term: &Term) {
        for arg in term.args() {
            match arg {
                Term::Var(id, _) => self.variables.push(*id),
                Term::Node(_) if arg.has(Has::VARIABLE) => self.list(arg),
                _ => {}
            }
        }
    }
}
